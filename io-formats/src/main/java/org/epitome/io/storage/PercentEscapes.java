package org.epitome.io.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;

/** Undoes the escapes by which a URI names a file. */
public final class PercentEscapes {
  private PercentEscapes() {}

  /** Decodes escapes such as {@code %20} as UTF-8. A plus, and a stray percent sign, stay. */
  public static String decode(String path) {
    return URLDecoder.decode(
        path.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}

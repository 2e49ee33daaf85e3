package org.epitome.io.rdf.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells the Unicode encodings apart by the first bytes of a text. */
public final class ByteOrderMarks {
  private ByteOrderMarks() {}

  /** By the byte-order mark, or else by the zeros that ASCII has in UTF-16 and UTF-32. */
  public static @Nullable Charset encodingOf(byte[] head) {
    int first = ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt();
    boolean whole = head.length >= 4;
    if (whole && (first == 0xfffe0000 || (first != 0 && first << 8 == 0))) {
      return Charset.forName("UTF-32LE");
    }
    if (whole && (first == 0xfeff || (first != 0 && first >>> 8 == 0))) {
      return Charset.forName("UTF-32BE");
    }
    if (first >>> 16 == 0xfffe || (whole && first != 0 && (first & 0x00ff00ff) == 0)) {
      return UTF_16LE;
    }
    if (first >>> 16 == 0xfeff || (whole && first != 0 && (first & 0xff00ff00) == 0)) {
      return UTF_16BE;
    }
    return first >>> 8 == 0xefbbbf ? UTF_8 : null;
  }
}

package org.epitome.io.rdf.riot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/**
 * Carries an absolute IRI through the RDF/XML parser, which would otherwise normalise it, and
 * refuse it for a space.
 */
public final class HiddenIris {
  private static final String SCHEME = "x-hidden:";

  private HiddenIris() {}

  public static String hide(String iri) {
    return SCHEME + "_" + URLEncoder.encode(iri, UTF_8);
  }

  public static String reveal(String iri) {
    return iri.startsWith(SCHEME)
        ? URLDecoder.decode(iri.substring(SCHEME.length() + 1), UTF_8)
        : iri;
  }
}

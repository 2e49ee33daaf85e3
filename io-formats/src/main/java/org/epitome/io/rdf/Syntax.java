package org.epitome.io.rdf;

import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;

/** The RDF syntaxes that are read. Jena is not touched until one of its parsers is needed. */
public enum Syntax {
  N_TRIPLES("nt", "ntriples"),
  N_QUADS("nq", "nquads"),
  TURTLE("ttl", "turtle", "n3"),
  TRIG("trig"),
  RDF_XML("rdf", "rdfs", "owl", "xml"),
  JSON_LD("jsonld");

  private final String extensions;

  Syntax(String... extensions) {
    this.extensions = String.join("|", extensions);
  }

  /** The syntax that a file name says, looking past a compression suffix; else null. */
  public static @Nullable Syntax ofName(String fileName) {
    for (Syntax syntax : values()) {
      if (fileName.matches("(?is).*\\.(" + syntax.extensions + ")(\\.gz|\\.bz2)?")) {
        return syntax;
      }
    }
    return null;
  }

  /** Whether each line stands alone, so that a file can be cut between any two. */
  public boolean isLineBased() {
    return this == N_TRIPLES || this == N_QUADS;
  }

  Lang lang() {
    return switch (this) {
      case N_TRIPLES -> Lang.NTRIPLES;
      case N_QUADS -> Lang.NQUADS;
      case TURTLE -> Lang.TURTLE;
      case TRIG -> Lang.TRIG;
      case RDF_XML -> Lang.RDFXML;
      case JSON_LD -> Lang.JSONLD;
    };
  }
}

package org.epitome.io.rdf;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The RDF syntaxes that are read. */
public enum Syntax {
  N_TRIPLES("nt", "ntriples"),
  N_QUADS("nq", "nquads", "tql"),
  TURTLE("ttl", "turtle", "n3", "ntx", "ttls"),
  TRIG("trig"),
  RDF_XML("rdf", "rdfxml", "rdfs", "owl"),
  JSON_LD("jsonld"),
  THRIFT("rt", "trdf", "thrift"),
  PROTOBUF("rpb", "pbrdf", "protobuf"),
  TRIX("trix"),
  RDF_JSON("rj", "rdfjson"),
  JSON_LD_LINES("ndjsonld", "jsonldl");

  /** One name of each syntax, for messages. */
  public static final String NAMES =
      "nt, nq, ttl, trig, rdfxml, trix, jsonld, ndjsonld, rdfjson, thrift, protobuf";

  private final String names;

  Syntax(String... names) {
    this.names = " " + String.join(" ", names) + " ";
  }

  /** The syntax with this name or extension, or throws {@link IllegalArgumentException}. */
  public static Syntax named(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[-/_. ]", "");
    Syntax syntax = plain.equals("xml") ? RDF_XML : ofExtension(plain);
    if (syntax == null) {
      throw new IllegalArgumentException("'" + name + "' is not one of " + NAMES);
    }
    return syntax;
  }

  public static @Nullable Syntax ofExtension(String extension) {
    for (Syntax syntax : values()) {
      if (extension.indexOf(' ') < 0 && syntax.names.contains(" " + extension + " ")) {
        return syntax;
      }
    }
    return null;
  }

  /** Whether each line stands alone, so that a file can be cut between any two. */
  public boolean isLineBased() {
    return this == N_TRIPLES || this == N_QUADS;
  }

  /** Whether it is Turtle, with or without graphs. */
  public boolean isTurtle() {
    return this == TURTLE || this == TRIG;
  }

  public boolean isXml() {
    return this == RDF_XML || this == TRIX;
  }

  public boolean isJsonLd() {
    return this == JSON_LD || this == JSON_LD_LINES;
  }

  public boolean isBinary() {
    return this == THRIFT || this == PROTOBUF;
  }
}

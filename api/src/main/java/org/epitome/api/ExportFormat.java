package org.epitome.api;

/** What an {@link Exporter} writes. Mined patterns have the first three. */
public enum ExportFormat {
  /** The page for people, which works offline. */
  HTML,
  /** A picture, for Graphviz to lay out. */
  DOT,
  /** A picture. */
  SVG,
  /** VoID statistics in Turtle. */
  VOID,
  /** SHACL shapes in Turtle. */
  SHACL,
  /** The whole summary as one document. */
  JSON,
  /** The same shapes in the compact syntax of ShEx. */
  SHEX,
  /** The schema in few words, for a README or a language model's prompt. */
  MARKDOWN
}

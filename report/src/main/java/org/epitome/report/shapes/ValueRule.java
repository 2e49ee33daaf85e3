package org.epitome.report.shapes;

/** A test of one value. */
public sealed interface ValueRule {
  /** It is an instance of this class or of a subclass. */
  record InstanceOf(String type) implements ValueRule {}

  /** It is a valid literal of this datatype. */
  record OfDatatype(String datatype) implements ValueRule {}

  /** It is a term of this kind. */
  enum OfKind implements ValueRule {
    IRI,
    BLANK_NODE,
    LITERAL
  }
}

package org.epitome.query.counts;

/** The profile does not hold the exact answer. The message follows "since" in a sentence. */
final class Unanswerable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unanswerable(String reason) {
    super(reason, null, false, false);
  }

  static Unanswerable needsNodes() {
    return new Unanswerable("that depends on single nodes or values");
  }

  static Unanswerable needsJoins() {
    return new Unanswerable("that depends on which triples share a node");
  }
}

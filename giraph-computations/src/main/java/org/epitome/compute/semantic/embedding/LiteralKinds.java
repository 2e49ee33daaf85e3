package org.epitome.compute.semantic.embedding;

import org.epitome.io.term.Hash128;

/** Tells what literals have in common when their values differ: a datatype or language, a shape. */
final class LiteralKinds {
  private static final int SHAPE_LENGTH = 5;

  private LiteralKinds() {}

  /** A token for the kind of a literal in N-Triples form. The shape of "AB-12" is "a-0". */
  static long of(String literal) {
    int end = literal.lastIndexOf('"');
    StringBuilder shape = new StringBuilder();
    for (int i = 1; i < end && shape.length() < SHAPE_LENGTH; i++) {
      char c = literal.charAt(i);
      char kind = Character.isDigit(c) ? '0' : Character.isLetter(c) ? 'a' : c;
      if (shape.isEmpty() || shape.charAt(shape.length() - 1) != kind) {
        shape.append(kind);
      }
    }
    return Hash128.of(shape + literal.substring(end)).low();
  }
}

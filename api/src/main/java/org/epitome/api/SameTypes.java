package org.epitome.api;

/** {@link Kind#TYPES}: two nodes share a block if they have the same set of types. */
record SameTypes() implements Equivalence {
  @Override
  public void sign(Node node, Signature signature) {
    signature.addSet(node.types());
  }
}

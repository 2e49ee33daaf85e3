package org.epitome.api;

/** {@link Kind#FB}: two nodes stay together if they do both forward and backward. */
record DualBisimulation() implements Equivalence {
  private static final Equivalence FORWARD = new ForwardBisimulation();
  private static final Equivalence BACKWARD = new BackwardBisimulation();

  @Override
  public void sign(Node node, Signature signature) {
    FORWARD.sign(node, signature);
    signature.separate();
    BACKWARD.sign(node, signature);
  }
}

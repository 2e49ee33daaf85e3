package org.epitome.compute.quotients.refinement;

/** What one node does in one round. The public API turns an {@code Equivalence} into this. */
public interface Signer {
  /** Adds to the signature all that tells an own data node from others. */
  void sign(Neighbourhoods graph, int node, SignatureHash signature);
}

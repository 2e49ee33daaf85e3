package org.epitome.api;

import org.epitome.compute.quotients.schema.Links;

/**
 * {@link Kind#BW}: two nodes stay together if, for each property, the subjects of their incoming
 * edges are in the same set of blocks.
 */
record BackwardBisimulation() implements Equivalence {
  @Override
  public void sign(Node node, Signature signature) {
    for (Links links : node.incoming()) {
      signature.add(links.property()).addSet(links.blocks());
    }
  }

  @Override
  public Directions directions() {
    return Directions.INCOMING;
  }
}

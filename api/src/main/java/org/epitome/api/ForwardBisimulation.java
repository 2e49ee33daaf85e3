package org.epitome.api;

import org.epitome.compute.quotients.schema.Links;

/**
 * {@link Kind#FW}: two nodes stay together if, for each property, the objects of their outgoing
 * edges are in the same set of blocks.
 */
record ForwardBisimulation() implements Equivalence {
  @Override
  public void sign(Node node, Signature signature) {
    for (Links links : node.outgoing()) {
      signature.add(links.property()).addSet(links.blocks());
    }
  }

  @Override
  public Directions directions() {
    return Directions.OUTGOING;
  }
}

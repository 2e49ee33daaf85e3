package org.epitome.compute.quotients.refinement;

/** Which way a node looks along edges. Also the channel on which that way's mirrors get colours. */
public enum EdgeDirection {
  OUTGOING,
  INCOMING
}

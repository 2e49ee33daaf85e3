package org.epitome.compute.quotients.bisimulation;

/** The edges that a node's signature looks along. */
public enum Directions {
  FORWARD,
  BACKWARD,
  BOTH;

  boolean outgoing() {
    return this != BACKWARD;
  }

  boolean incoming() {
    return this != FORWARD;
  }
}

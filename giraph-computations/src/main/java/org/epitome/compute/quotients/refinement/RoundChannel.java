package org.epitome.compute.quotients.refinement;

/** The messages of a round. Each is a hash and a weight, or the owner's answer to one. */
enum RoundChannel {
  /** To a signature's owner: this many nodes here have it. The answer is how many in all. */
  PARTS,
  /** To a block's owner: this many of its nodes were signed. The answer is its size if all were. */
  LEAVING,
  /** To a block's owner: this many signed nodes belong to it now. */
  JOINING
}

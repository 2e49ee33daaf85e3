package org.epitome.compute.profile;

import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hashes;

/**
 * The groups of a shard's own nodes, and what is known of the node in each slot.
 *
 * @param names the hashes of the groups' traits, ascending
 * @param members the own nodes of each
 * @param codes by slot: two flags, and above them the number that the profile gives its group
 * @param keys by slot: the {@link LiteralOrder key} of a node that has one
 */
record LocalGroups(Hashes names, Groups members, int[] codes, long[] keys) implements ShardValue {
  static final int BLANK = 1;
  static final int ORDERED = 2;
  private static final int FLAGS = 2;

  /** The part of a code that stands for a group. */
  static int code(long group) {
    return Math.toIntExact(group << FLAGS);
  }

  static int group(int code) {
    return code >>> FLAGS;
  }
}

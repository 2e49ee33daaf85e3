package org.epitome.compute.profile;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hashes;

/**
 * The groups of a shard's own nodes, and what is known of the node in each slot.
 *
 * @param names the hashes of the groups' traits, ascending
 * @param members the own nodes of each
 * @param codes by slot: two flags, and above them the number that the profile gives its group or,
 *     if it is {@link #ORDERED}, its place among the ordered
 * @param ordered for each slot with a {@link LiteralOrder key}: the key, and the code of its group
 */
record LocalGroups(Hashes names, Groups members, int[] codes, LongArrayList ordered)
    implements ShardValue {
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

  /** Adds a key to the ordered, and returns the code of its slot. */
  static int addKey(LongArrayList ordered, long key, int groupCode) {
    ordered.add(key);
    ordered.add(groupCode);
    return code(ordered.size() / 2 - 1) | ORDERED;
  }

  long key(int orderedCode) {
    return ordered.getLong(2 * group(orderedCode));
  }

  int groupCode(int orderedCode) {
    return (int) ordered.getLong(2 * group(orderedCode) + 1);
  }

  void setGroupCode(int orderedCode, int groupCode) {
    ordered.set(2 * group(orderedCode) + 1, groupCode);
  }
}

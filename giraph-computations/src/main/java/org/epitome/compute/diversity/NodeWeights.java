package org.epitome.compute.diversity;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.epitome.compute.labelled.NodeIds;
import org.roaringbitmap.RoaringBitmap;

/** How many RDF nodes each id stands for. */
public final class NodeWeights {
  private static final long[] LIGHT = {};

  private final NodeIds ids;
  // By shard and word of ids, one mask for each binary digit of the weights less one. So a word is
  // weighed by counting bits. A shard's array ends soon after its last heavy node.
  private final long[][][] digits;
  private boolean plain = true;

  /** Starts with a weight of 1 for every id. */
  public NodeWeights(int shards) {
    ids = NodeIds.among(shards);
    digits = new long[shards][0][];
  }

  /** Sets the weight of an id, at most once. */
  public void set(int id, long weight) {
    if (weight == 1) {
      return;
    }
    plain = false;
    int shard = ids.shard(id);
    int word = ids.index(id) / Long.SIZE;
    int known = digits[shard].length;
    if (word >= known) {
      digits[shard] = Arrays.copyOf(digits[shard], word + word / 2 + 1);
      Arrays.fill(digits[shard], known, digits[shard].length, LIGHT);
    }
    int length = Long.SIZE - Long.numberOfLeadingZeros(weight - 1);
    long[] masks = LongArrays.ensureCapacity(digits[shard][word], length);
    for (int digit = 0; digit < length; digit++) {
      masks[digit] |= ((weight - 1) >>> digit & 1) << id;
    }
    digits[shard][word] = masks;
  }

  /** The weight of an intersection. */
  long common(RoaringBitmap one, RoaringBitmap other) {
    if (plain) {
      return RoaringBitmap.andCardinality(one, other);
    }
    Words both = Words.of(RoaringBitmap.and(one, other));
    return common(both, both);
  }

  long common(Words one, Words other) {
    int[] keys = one.keys();
    int[] otherKeys = other.keys();
    long weight = 0;
    for (int i = 0, j = 0; i < keys.length && j < otherKeys.length; ) {
      if (keys[i] == otherKeys[j]) {
        weight += weigh(keys[i], one.bits()[i++] & other.bits()[j++]);
      } else if (keys[i] < otherKeys[j]) {
        i++;
      } else {
        j++;
      }
    }
    return weight;
  }

  private long weigh(int key, long bits) {
    long weight = Long.bitCount(bits);
    if (plain || bits == 0) {
      return weight;
    }
    long[][] words = digits[ids.shard(key * Long.SIZE)];
    int word = ids.index(key * Long.SIZE) / Long.SIZE;
    long[] masks = word < words.length ? words[word] : LIGHT;
    for (int digit = 0; digit < masks.length; digit++) {
      weight += (long) Long.bitCount(bits & masks[digit]) << digit;
    }
    return weight;
  }
}

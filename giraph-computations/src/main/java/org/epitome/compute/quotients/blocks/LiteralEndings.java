package org.epitome.compute.quotients.blocks;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/**
 * Numbers the endings of a shard's own literals: none, a language tag or a datatype. Their texts
 * lie all over the memory, so this is found while they are read for their kinds.
 */
public final class LiteralEndings implements ShardValue {
  private final int[] ofNode;
  private final HashIndex endings = new HashIndex();
  private final IntArrayList firstNodes = new IntArrayList();
  private final Hasher hasher = new Hasher();

  LiteralEndings(int nodes) {
    ofNode = new int[nodes];
  }

  /** Reads the texts for this alone. */
  public static LiteralEndings of(TermTable nodes) {
    LiteralEndings endings = new LiteralEndings(nodes.size());
    nodes.forEachText(nodes::isLiteral, endings::add);
    return endings;
  }

  void add(int node, TermSlice literal) {
    byte[] text = literal.bytes();
    int quote = literal.end() - 1;
    long packed = 0;
    for (; text[quote] != '"'; quote--) {
      packed = packed << Byte.SIZE | (text[quote] & 0xff);
    }
    ofNode[node] =
        literal.end() - quote <= Long.BYTES
            ? endings.intern(packed, HashCommon.mix(packed))
            : endings.intern(hasher.bytes(text, quote, literal.end()).high(), hasher.low());
    if (ofNode[node] == firstNodes.size()) {
      firstNodes.add(node);
    }
  }

  public int count() {
    return firstNodes.size();
  }

  /** The ending of a node that is a literal. */
  public int ofNode(int node) {
    return ofNode[node];
  }

  public int firstNode(int ending) {
    return firstNodes.getInt(ending);
  }
}

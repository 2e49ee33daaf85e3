package org.epitome.compute.profile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.quotients.blocks.LocalBlocks;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.profile.GroupTrait;
import org.epitome.io.profile.LexicalSpaces;
import org.epitome.io.profile.LiteralOrder;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;

/** Finds the group of each of a shard's own nodes, and numbers the groups as they appear. */
final class Classifier {
  /** The literals with one datatype and language. A group is -1 until it has a node. */
  private static final class Suffix {
    final LiteralParts parts;
    final LiteralOrder order;
    final Predicate<TermSlice> validity;
    int valid = -1;
    int invalid = -1;

    Suffix(LiteralParts parts) {
      this.parts = parts;
      this.order = LiteralOrder.of(parts.datatype());
      this.validity = LexicalSpaces.of(parts.datatype());
    }
  }

  private final Shard shard;
  private final TermNumbers numbers;
  private final NodeRoles roles;
  private final LocalBlocks blocks;
  private final boolean[] givesType;
  private final BitSet largeBlocks = new BitSet();
  private final Hasher hasher = new Hasher();

  /** By group, its {@link GroupTrait}. */
  private final TermCollector traits = new TermCollector();

  private final HashIndex typeSets = new HashIndex();
  private final IntArrayList groupOfTypeSet = new IntArrayList();
  private final HashIndex suffixIndex = new HashIndex();
  private final List<Suffix> suffixes = new ArrayList<>();
  private final int[] groupOfBlock;
  private final Map<NodeGroup.Sort, Integer> groupOfSort = new EnumMap<>(NodeGroup.Sort.class);
  private long key;
  private long typedNodes;

  Classifier(ShardVertex vertex, boolean[] givesType, List<LargestBlocks.Sized> largest) {
    this.shard = vertex.shard();
    this.numbers = vertex.get(TermNumbers.class);
    this.roles = vertex.get(NodeRoles.class);
    this.blocks = vertex.take(LocalBlocks.class);
    this.givesType = givesType;
    this.groupOfBlock = new int[blocks.count()];
    Arrays.fill(groupOfBlock, -1);
    largest.stream()
        .mapToInt(block -> blocks.names().search(block.high(), block.low()))
        .filter(block -> block >= 0)
        .forEach(largeBlocks::set);
  }

  TermCollector traits() {
    return traits;
  }

  long typedNodes() {
    return typedNodes;
  }

  /** The {@link LiteralOrder key} of the node that was last classified. */
  long key() {
    return key;
  }

  int groupOf(int node, TermSlice term) {
    key = LiteralOrder.NO_KEY;
    if (term.isLiteral()) {
      return ofLiteral(term);
    }
    if (!term.canBeSubject()) {
      return of(NodeGroup.Sort.TRIPLE);
    }
    Adjacency edges = shard.edges();
    boolean typed = false;
    hasher.start();
    for (int edge = edges.start(node), end = edges.end(node); edge < end; edge++) {
      if (givesType[edges.property(edge)]) {
        hasher.add(edges.property(edge), edges.target(edge));
        typed = true;
      }
    }
    return typed ? ofTyped(node) : ofUntyped(node);
  }

  private int ofTyped(int node) {
    typedNodes++;
    hasher.finish();
    int set = typeSets.intern(hasher.high(), hasher.low());
    if (set == groupOfTypeSet.size()) {
      Adjacency edges = shard.edges();
      List<GroupTrait.Type> types = new ArrayList<>();
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        if (givesType[edges.property(edge)]) {
          types.add(
              new GroupTrait.Type(
                  numbers.ofProperty(edges.property(edge)),
                  numbers.ofSlot(shard, edges.target(edge))));
        }
      }
      groupOfTypeSet.add(traits.add(GroupTrait.typed(types)));
    }
    return groupOfTypeSet.getInt(set);
  }

  private int ofUntyped(int node) {
    if (roles.isSchema(node)) {
      return of(NodeGroup.Sort.SCHEMA);
    }
    int block = blocks.blockOfSlot()[node];
    if (!largeBlocks.get(block)) {
      return of(NodeGroup.Sort.REST);
    }
    if (groupOfBlock[block] < 0) {
      Hashes names = blocks.names();
      groupOfBlock[block] = traits.add(GroupTrait.block(names.high(block), names.low(block)));
    }
    return groupOfBlock[block];
  }

  private int of(NodeGroup.Sort sort) {
    return groupOfSort.computeIfAbsent(sort, first -> traits.add(GroupTrait.of(first)));
  }

  private int ofLiteral(TermSlice literal) {
    byte[] text = literal.bytes();
    int quote = literal.end() - 1;
    while (text[quote] != '"') {
      quote--;
    }
    hasher.bytes(text, quote, literal.end());
    int index = suffixIndex.intern(hasher.high(), hasher.low());
    if (index == suffixes.size()) {
      suffixes.add(new Suffix(LiteralParts.of(literal.toString())));
    }
    Suffix suffix = suffixes.get(index);
    if (!suffix.validity.test(literal)) {
      if (suffix.invalid < 0) {
        suffix.invalid = traits.add(GroupTrait.literals(suffix.parts, false));
      }
      return suffix.invalid;
    }
    if (suffix.order != LiteralOrder.NONE) {
      key = suffix.order.key(literal);
    }
    if (suffix.valid < 0) {
      suffix.valid = traits.add(GroupTrait.literals(suffix.parts, true));
    }
    return suffix.valid;
  }
}

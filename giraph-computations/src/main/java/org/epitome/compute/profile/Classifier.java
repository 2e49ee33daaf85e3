package org.epitome.compute.profile;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.quotients.blocks.LiteralEndings;
import org.epitome.compute.quotients.blocks.LocalBlocks;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.TypeSets;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.profile.GroupTrait;
import org.epitome.io.profile.LexicalSpaces;
import org.epitome.io.profile.LiteralOrder;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Finds the group of each of a shard's own nodes, and numbers the groups as they appear. */
final class Classifier {
  private static final int UNKNOWN = -1;

  /** The literals with one datatype and language. A group is unknown until it has a node. */
  private static final class Ending {
    final LiteralParts parts;
    final LiteralOrder order;
    final Predicate<TermSlice> validity;
    int valid = UNKNOWN;
    int invalid = UNKNOWN;

    Ending(LiteralParts parts) {
      this.parts = parts;
      this.order = LiteralOrder.of(parts.datatype());
      this.validity = LexicalSpaces.of(parts.datatype());
    }
  }

  private final Shard shard;
  private final TermNumbers numbers;
  private final NodeRoles roles;
  private final LocalBlocks blocks;
  private final LiteralEndings literals;
  private final BitSet largeBlocks = new BitSet();

  /** By group, its {@link GroupTrait}. */
  private final TermCollector traits = new TermCollector();

  private final int[] groupOfBlock;
  private final Map<NodeGroup.Sort, Integer> groupOfSort = new EnumMap<>(NodeGroup.Sort.class);
  private long typedNodes;

  Classifier(ShardVertex vertex, List<LargestBlocks.Sized> largest) {
    this.shard = vertex.shard();
    this.numbers = vertex.get(TermNumbers.class);
    this.roles = vertex.get(NodeRoles.class);
    this.blocks = vertex.take(LocalBlocks.class);
    this.literals =
        vertex.find(LiteralEndings.class).isPresent()
            ? vertex.take(LiteralEndings.class)
            : LiteralEndings.of(shard.nodes());
    this.groupOfBlock = new int[blocks.count()];
    Arrays.fill(groupOfBlock, UNKNOWN);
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

  /**
   * Returns the group of each own node, and fills in its flags and its key as {@link LocalGroups}
   * has them.
   */
  int[] classify(int[] flags, LongArrayList ordered) {
    TermTable nodes = shard.nodes();
    Ending[] endings = new Ending[literals.count()];
    Arrays.setAll(
        endings, ending -> new Ending(LiteralParts.of(nodes.text(literals.firstNode(ending)))));
    int[] groups = byOutside(endings, flags);
    nodes.forEachText(
        node -> groups[node] == UNKNOWN,
        (node, text) -> {
          Ending ending = endings[literals.ofNode(node)];
          boolean valid = ending.validity.test(text);
          groups[node] = ofLiteral(ending, valid);
          long key = valid ? ending.order.key(text) : LiteralOrder.NO_KEY;
          if (key != LiteralOrder.NO_KEY) {
            flags[node] = LocalGroups.addKey(ordered, key, 0);
          }
        });
    return groups;
  }

  /** The groups that do not depend on a node's text. */
  private int[] byOutside(Ending[] endings, int[] flags) {
    TermTable nodes = shard.nodes();
    int[] ofEnding = new int[endings.length];
    Arrays.setAll(
        ofEnding,
        i ->
            LexicalSpaces.allowsAnyText(endings[i].parts.datatype())
                ? ofLiteral(endings[i], true)
                : UNKNOWN);
    int[] ofTypes = new int[roles.types().count()];
    Arrays.setAll(ofTypes, set -> set == TypeSets.NONE ? UNKNOWN : ofTypes(set));
    int[] sets = roles.types().ofNode();
    int[] groups = new int[nodes.size()];
    for (int node = 0; node < groups.length; node++) {
      if (nodes.isLiteral(node)) {
        groups[node] = ofEnding[literals.ofNode(node)];
      } else if (sets[node] != TypeSets.NONE) {
        groups[node] = ofTypes[sets[node]];
        typedNodes++;
      } else {
        groups[node] = nodes.canBeSubject(node) ? ofUntyped(node) : of(NodeGroup.Sort.TRIPLE);
      }
      flags[node] = nodes.isBlank(node) ? LocalGroups.BLANK : 0;
    }
    return groups;
  }

  private int ofTypes(int set) {
    Adjacency edges = shard.edges();
    Groups typing = roles.types().edges();
    List<GroupTrait.Type> types = new ArrayList<>();
    for (int i = typing.start(set); i < typing.end(set); i++) {
      int edge = typing.member(i);
      types.add(
          new GroupTrait.Type(
              numbers.ofProperty(edges.property(edge)), numbers.ofSlot(shard, edges.target(edge))));
    }
    return traits.add(GroupTrait.typed(types));
  }

  private int ofUntyped(int node) {
    if (roles.isSchema(node)) {
      return of(NodeGroup.Sort.SCHEMA);
    }
    int block = blocks.blockOfSlot()[node];
    if (!largeBlocks.get(block)) {
      return of(NodeGroup.Sort.REST);
    }
    if (groupOfBlock[block] == UNKNOWN) {
      Hashes names = blocks.names();
      groupOfBlock[block] = traits.add(GroupTrait.block(names.high(block), names.low(block)));
    }
    return groupOfBlock[block];
  }

  private int of(NodeGroup.Sort sort) {
    return groupOfSort.computeIfAbsent(sort, first -> traits.add(GroupTrait.of(first)));
  }

  private int ofLiteral(Ending ending, boolean valid) {
    if (valid && ending.valid == UNKNOWN) {
      ending.valid = traits.add(GroupTrait.literals(ending.parts, true));
    } else if (!valid && ending.invalid == UNKNOWN) {
      ending.invalid = traits.add(GroupTrait.literals(ending.parts, false));
    }
    return valid ? ending.valid : ending.invalid;
  }
}

package org.epitome.compute.quotients.schema;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Vocabulary;

/** The levels of the subclass graph, without its universal classes and with each cycle as one. */
public final class TypeHierarchy {
  private final Schema schema;
  private final Links ancestors;

  /** For each class, the first of its cycle; most are their own. */
  private final int[] leaders;

  private final int[] levels;

  public TypeHierarchy(Schema schema) {
    this.schema = schema;
    int size = schema.terms().size();
    IntSet universal =
        new IntOpenHashSet(
            new int[] {
              schema.terms().find(Vocabulary.RESOURCE), schema.terms().find(Vocabulary.THING)
            });
    Links parents =
        Links.of(
            size,
            type ->
                schema
                    .superClasses()
                    .from(type)
                    .filter(parent -> !universal.contains(type) && !universal.contains(parent)));
    Links closure = parents.closure();
    this.ancestors = closure;
    this.leaders = new int[size];
    Arrays.setAll(
        leaders,
        type -> closure.from(type).filter(other -> closure.has(other, type)).min().orElse(type));
    this.levels = levels(parents, leaders);
  }

  /** A breadth-first search down from the leaders without a superclass. */
  private static int[] levels(Links parents, int[] leaders) {
    int[] parentOfLink = new int[parents.targets().length];
    int[] childOfLink = new int[parentOfLink.length];
    BitSet hasParent = new BitSet();
    for (int type = 0; type < leaders.length; type++) {
      for (int link = parents.starts()[type]; link < parents.starts()[type + 1]; link++) {
        childOfLink[link] = leaders[type];
        parentOfLink[link] = leaders[parents.targets()[link]];
        if (parentOfLink[link] != leaders[type]) {
          hasParent.set(leaders[type]);
        }
      }
    }
    Groups linksDown = Groups.of(parentOfLink, leaders.length);
    int[] levels = new int[leaders.length];
    IntArrayList queue =
        IntArrayList.toList(IntStream.range(0, leaders.length).filter(t -> !hasParent.get(t)));
    for (int next = 0; next < queue.size(); next++) {
      int parent = queue.getInt(next);
      for (int i = linksDown.start(parent); i < linksDown.end(parent); i++) {
        int child = childOfLink[linksDown.member(i)];
        if (hasParent.get(child) && levels[child] == 0) {
          levels[child] = levels[parent] + 1;
          queue.add(child);
        }
      }
    }
    return levels;
  }

  /** Lets each class above a level count as its ancestors of that level. */
  public TypeMap generalizedTo(int level) {
    TypeMap map = new TypeMap();
    Hashes hashes = schema.terms().hashes();
    for (int type = 0; type < leaders.length; type++) {
      int[] countsAs =
          levels[leaders[type]] <= level
              ? new int[] {leaders[type]}
              : ancestors
                  .from(type)
                  .filter(other -> leaders[other] == other && levels[other] == level)
                  .toArray();
      if (countsAs.length != 1 || countsAs[0] != type) {
        map.put(hashes.high(type), hashes.low(type), hashes.inOrder(countsAs));
      }
    }
    return map;
  }
}

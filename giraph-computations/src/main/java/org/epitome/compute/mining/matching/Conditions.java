package org.epitome.compute.mining.matching;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the conditions of patterns as they come, each after those that it builds on. */
public final class Conditions {
  private final int depth;
  private final Map<Condition, Integer> numbers = new HashMap<>();
  private final List<Condition> all = new ArrayList<>();

  public Conditions(int depth) {
    this.depth = depth;
  }

  public int count() {
    return all.size();
  }

  /** The label of the nodes that a condition is about. */
  public int label(int number) {
    return all.get(number).edge().near();
  }

  /** The round in which a condition can be worked out, from 1. */
  public int round(int number) {
    return all.get(number).round();
  }

  Condition get(int number) {
    return all.get(number);
  }

  /** By pattern node, the numbers of what its matches must meet: downward, then upward. */
  public List<List<Integer>> of(Shape shape) {
    Map<Integer, List<Integer>> down = new HashMap<>();
    Map<Integer, List<Integer>> up = new HashMap<>();
    List<List<Integer>> byNode = new ArrayList<>();
    for (int node = 0; node < shape.nodeCount(); node++) {
      List<Integer> both = new ArrayList<>(along(shape, node, true, depth, down));
      both.addAll(along(shape, node, false, depth, up));
      byNode.add(both);
    }
    return byNode;
  }

  private List<Integer> along(
      Shape shape, int node, boolean outgoing, int rounds, Map<Integer, List<Integer>> known) {
    List<Integer> found = rounds == 0 ? List.of() : known.get(rounds * shape.nodeCount() + node);
    if (found != null) {
      return found;
    }
    found = new ArrayList<>();
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      if (node == (outgoing ? shape.from(edge) : shape.to(edge))) {
        int far = outgoing ? shape.to(edge) : shape.from(edge);
        int number =
            number(
                EdgeKind.of(shape, edge, outgoing), along(shape, far, outgoing, rounds - 1, known));
        if (!found.contains(number)) {
          found.add(number);
        }
      }
    }
    Collections.sort(found);
    known.put(rounds * shape.nodeCount() + node, found);
    return found;
  }

  private int number(EdgeKind edge, List<Integer> far) {
    int before = 0;
    for (int number : far) {
      before = Math.max(before, round(number));
    }
    Condition condition = new Condition(edge, far, before + 1);
    Integer known = numbers.putIfAbsent(condition, all.size());
    if (known != null) {
      return known;
    }
    all.add(condition);
    return all.size() - 1;
  }

  void clear() {
    numbers.clear();
    all.clear();
  }
}

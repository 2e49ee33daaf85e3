package org.epitome.report.classes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.epitome.io.profile.SubclassLink;

/** The superclasses that a graph declares. They may form cycles. */
final class DeclaredHierarchy {
  private final Map<String, List<String>> parents = new HashMap<>();

  DeclaredHierarchy(List<SubclassLink> links) {
    for (SubclassLink link : links) {
      parents.computeIfAbsent(link.subclass(), key -> new ArrayList<>()).add(link.superclass());
    }
  }

  /** The other classes above one, each with the fewest steps that lead to it. */
  Map<String, Integer> above(String type) {
    Map<String, Integer> steps = new LinkedHashMap<>();
    Queue<String> waiting = new ArrayDeque<>(List.of(type));
    while (!waiting.isEmpty()) {
      String next = waiting.remove();
      for (String parent : parents.getOrDefault(next, List.of())) {
        if (!parent.equals(type)
            && steps.putIfAbsent(parent, steps.getOrDefault(next, 0) + 1) == null) {
          waiting.add(parent);
        }
      }
    }
    return steps;
  }
}

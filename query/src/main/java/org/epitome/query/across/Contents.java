package org.epitome.query.across;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.epitome.io.pattern.Inventory;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;

/**
 * The triples that a graph may have: its properties, each with its subjects and objects as far as
 * they are known. It says nothing of how triples meet, since the other triple of a join may be
 * another graph's.
 */
final class Contents {
  /** The subjects of a property, or its objects. */
  private static final class Ends {
    private final Set<String> named = new HashSet<>();
    private boolean open;

    void add(TermSlice node) {
      if (BlockIris.key(node.bytes(), node.start(), node.end()) != 0) {
        open = true;
      } else if (!open) {
        named.add(node.toString());
      }
    }

    /** Blank nodes, also in triple terms, have other labels in a union than in their own graph. */
    boolean admit(Node term) {
      return open || !(term.isURI() || term.isLiteral()) || named.contains(Terms.format(term));
    }
  }

  private record Edges(Ends subjects, Ends objects) {
    boolean admit(Node subject, Node object) {
      return subjects.admit(subject) && objects.admit(object);
    }
  }

  private final Map<String, Edges> byProperty = new HashMap<>();

  private Contents() {}

  /** Each triple of a graph has its image in any summary, where schema nodes are themselves. */
  static Contents of(SummaryFolder summary) throws IOException {
    Contents contents = new Contents();
    summary.readTriples(
        (subject, property, object) -> {
          Edges edges = contents.edges(property.toString());
          edges.subjects.add(subject);
          edges.objects.add(object);
        });
    return contents;
  }

  static Contents of(Inventory inventory) {
    Contents contents = new Contents();
    for (String property : inventory.properties()) {
      Edges edges = contents.edges(property);
      edges.subjects.open = true;
      if (inventory.typeProperties().contains(property)) {
        edges.objects.named.addAll(inventory.labels());
      } else {
        edges.objects.open = true;
      }
    }
    return contents;
  }

  private Edges edges(String property) {
    return byProperty.computeIfAbsent(property, unused -> new Edges(new Ends(), new Ends()));
  }

  /** False only if no triple matches. Any of the terms may be a variable. */
  boolean mayMatch(Node subject, Node property, Node object) {
    if (!property.isConcrete()) {
      return byProperty.values().stream().anyMatch(edges -> edges.admit(subject, object));
    }
    Edges edges = byProperty.get(Terms.format(property));
    return edges != null && edges.admit(subject, object);
  }

  /** False only if it has no property but these. */
  boolean mayHaveOtherThan(Set<String> properties) {
    return !properties.containsAll(byProperty.keySet());
  }
}

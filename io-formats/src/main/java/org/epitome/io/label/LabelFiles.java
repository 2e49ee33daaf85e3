package org.epitome.io.label;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** The labels in RDF files that are no part of the graph, such as its ontology. */
public final class LabelFiles {
  private final LabelChoice choice;
  private final Map<String, LabelChoice.Offer> byTerm = new HashMap<>();

  private LabelFiles(LabelChoice choice) {
    this.choice = choice;
  }

  public static LabelFiles none(LabelChoice choice) {
    return new LabelFiles(choice);
  }

  /** Keeps the best label of each IRI of the files' graph, and lets go of the rest. */
  public static LabelFiles of(FlatGraph graph, LabelChoice choice) {
    LabelFiles labels = new LabelFiles(choice);
    int[] ranks = LabelChoice.ranks(graph.properties());
    TermTable nodes = graph.nodes();
    Adjacency edges = graph.edges();
    TermSlice subject = new TermSlice();
    for (int node = 0; node < nodes.size(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        int rank = ranks[edges.property(edge)];
        if (rank >= 0 && nodes.isLiteral(edges.target(edge)) && nodes.text(node, subject).isIri()) {
          labels.byTerm.merge(
              subject.toString(),
              choice.offer(rank, nodes.text(edges.target(edge))),
              LabelChoice.Offer::better);
        }
      }
    }
    return labels;
  }

  public boolean isEmpty() {
    return byTerm.isEmpty();
  }

  /**
   * Their labels for those of some terms for which the graph has none in as good a language.
   *
   * @return literals by term, sorted, to be put over the graph's own
   */
  public Map<String, String> betterThan(TermLabels own, Collection<String> terms) {
    Map<String, String> better = new TreeMap<>();
    for (String term : terms) {
      int rank = own.literal(term).map(choice::languageRank).orElse(Integer.MAX_VALUE);
      Optional.ofNullable(byTerm.get(term))
          .or(() -> Optional.ofNullable(byTerm.get(LabelChoice.standIn(term))))
          .filter(given -> choice.languageRank(given.literal()) < rank)
          .ifPresent(given -> better.put(term, LiteralParts.shortened(given.literal())));
    }
    return better;
  }
}

package org.epitome.server.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.epitome.io.InputException;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.label.TermLabels;
import org.epitome.io.profile.Profile;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermTable;
import org.epitome.query.graph.IndexedGraph;
import org.jspecify.annotations.Nullable;

/** The labels and edges of single nodes, blank ones too. Terms are in canonical form. */
public final class NodeLookup {
  private static final int MOST_VALUES = 20;
  private static final int MOST_PROPERTIES = 500;
  private static final int MOST_LABELS_COMPARED = 1000;

  /** A term with its label, which may be empty. */
  public record Labelled(String term, String label) {}

  /** The first of a node's triples with one property. */
  public record Neighbours(Labelled property, int triples, List<Labelled> values) {}

  /** What the page shows of a node. */
  public record Surroundings(Labelled node, List<Neighbours> outgoing, List<Neighbours> incoming) {}

  private final @Nullable IndexedGraph graph;
  private final TermLabels profiled;
  private final LabelChoice choice;
  private final int[] ranks;

  public NodeLookup(ServedGraph served) throws IOException {
    graph = served.graph().orElse(null);
    profiled = served.profile().map(Profile::labels).orElse(TermLabels.NONE);
    choice =
        served
            .profile()
            .map(profile -> LabelChoice.of(profile.stats().languages()))
            .orElse(LabelChoice.ENGLISH);
    ranks = graph == null ? new int[0] : LabelChoice.ranks(graph.flat().properties());
  }

  public Labelled labelled(String term) {
    if (term.startsWith("\"")) {
      return new Labelled(term, "");
    }
    return new Labelled(term, profiled.of(term).orElseGet(() -> labelInData(term)));
  }

  private String labelInData(String term) {
    int node = graph == null ? -1 : graph.flat().nodes().find(LabelChoice.standIn(term));
    if (graph == null || node < 0) {
      return "";
    }
    TermTable nodes = graph.flat().nodes();
    Adjacency edges = graph.edges(true);
    LabelChoice.Offer best = null;
    for (int edge = edges.start(node); edge < edges.end(node); edge = next(edges, node, edge)) {
      int rank = ranks[edges.property(edge)];
      int end = rank < 0 ? edge : Math.min(next(edges, node, edge), edge + MOST_LABELS_COMPARED);
      for (int label = edge; label < end; label++) {
        if (nodes.isLiteral(edges.target(label))) {
          LabelChoice.Offer offer = choice.offer(rank, nodes.text(edges.target(label)));
          best = best == null ? offer : best.better(offer);
        }
      }
    }
    return best == null
        ? ""
        : new TermLabels(Map.of(term, LiteralParts.shortened(best.literal()))).of(term).orElse("");
  }

  /** The node's first edge of another property. */
  private static int next(Adjacency edges, int node, int edge) {
    return IndexedGraph.lowerBound(
        edges.properties(), edge, edges.end(node), edges.property(edge) + 1);
  }

  public Surroundings around(String term) throws InputException {
    if (graph == null) {
      throw new InputException("this server has the summary alone, and so no single nodes");
    }
    return new Surroundings(labelled(term), neighbours(term, true), neighbours(term, false));
  }

  /** Empty for a term that is no node, and without the data. */
  public List<Neighbours> neighbours(String term, boolean outgoing) {
    int node = graph == null ? -1 : graph.flat().nodes().find(term);
    if (graph == null || node < 0) {
      return List.of();
    }
    Adjacency edges = graph.edges(outgoing);
    List<Neighbours> found = new ArrayList<>();
    for (int edge = edges.start(node), end;
        edge < edges.end(node) && found.size() < MOST_PROPERTIES;
        edge = end) {
      end = next(edges, node, edge);
      List<Labelled> values = new ArrayList<>();
      for (int value = edge; value < Math.min(end, edge + MOST_VALUES); value++) {
        values.add(labelled(graph.flat().nodes().text(edges.target(value))));
      }
      Labelled property = labelled(graph.flat().properties().text(edges.property(edge)));
      found.add(new Neighbours(property, end - edge, values));
    }
    found.sort(Comparator.comparing(each -> each.property.term));
    return found;
  }
}

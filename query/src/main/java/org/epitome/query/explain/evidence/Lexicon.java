package org.epitome.query.explain.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.label.TermLabels;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.TripleCursor;

/** The terms that a graph uses, and their labels. All are in canonical form. */
public final class Lexicon {
  private final SummaryEvidence summary;
  private final Optional<ExtentIndex> extents;
  private final Optional<IndexedGraph> data;
  private final Map<String, Optional<String>> labels = new HashMap<>();

  Lexicon(SummaryEvidence summary, Optional<ExtentIndex> extents, Optional<IndexedGraph> data) {
    this.summary = summary;
    this.extents = extents;
    this.data = data;
  }

  /** Those that have triples. */
  public Set<String> properties() {
    return summary.groups().links().keySet();
  }

  /** The properties that give a type and have triples, and one that plainly does so. */
  public Set<String> typeProperties() {
    Set<String> types = new TreeSet<>(summary.groups().typings().keySet());
    summary.profileStats().flatMap(ProfileStats::typeHint).ifPresent(h -> types.add(h.property()));
    types.retainAll(properties());
    return types;
  }

  /** Whether the summary took a property as one that gives a type. */
  public boolean givesTypes(String property) {
    return summary.groups().typings().containsKey(property);
  }

  /** Those that have instances. */
  public Set<String> classes() {
    Set<String> classes = new TreeSet<>();
    summary.groups().typings().values().forEach(byClass -> classes.addAll(byClass.keySet()));
    return classes;
  }

  public Hierarchy hierarchy() {
    return summary.hierarchy();
  }

  /** Whether {@link #nodes} leaves none out. */
  public boolean knowsAllNodes() {
    return data.isPresent() || extents.isPresent();
  }

  /** Whether the graph is known to have a term. */
  public boolean has(String term) {
    return properties().contains(term)
        || summary.quotient().schemaNode(term) >= 0
        || (knowsAllNodes() && !lacksNode(term));
  }

  /** Whether a term is known to be no subject or object. */
  public boolean lacksNode(String term) {
    return data.map(graph -> graph.flat().nodes().find(term) < 0)
        .or(() -> extents.map(all -> !all.has(term)))
        .orElse(false);
  }

  /**
   * Known nodes, among them all known ones that a property has at one end.
   *
   * @param property absent for any
   */
  public Stream<String> nodes(Optional<String> property, boolean subjects) {
    if (data.isPresent()) {
      IndexedGraph graph = data.get();
      int number = property.map(graph.flat().properties()::find).orElse(-1);
      return (number < 0
              ? IntStream.range(0, graph.nodeCount())
              : graph.ends(number, subjects).stream())
          .mapToObj(graph.flat().nodes()::text);
    }
    if (extents.isPresent()) {
      return extents.get().terms();
    }
    IndexedGraph graph = summary.quotient().graph();
    return Stream.of(
            IntStream.range(0, graph.nodeCount())
                .filter(node -> !summary.quotient().isBlock(node))
                .mapToObj(graph.flat().nodes()::text),
            summary.labels().literals().keySet().stream(),
            summary.groups().groups().stream().flatMap(group -> group.examples().stream()))
        .flatMap(terms -> terms)
        .distinct();
  }

  public Optional<String> label(String term) {
    return labels.computeIfAbsent(
        term,
        unused ->
            summary
                .labels()
                .of(term)
                .or(() -> labelInData(term))
                .or(() -> labelInData(LabelChoice.standIn(term))));
  }

  private Optional<String> labelInData(String term) {
    List<LabelChoice.Offer> offers = new ArrayList<>();
    for (int rank = 0; data.isPresent() && rank < LabelChoice.PROPERTIES.size(); rank++) {
      for (String value : linked(term, LabelChoice.PROPERTIES.get(rank), true)) {
        if (value.startsWith("\"")) {
          offers.add(LabelChoice.ENGLISH.offer(rank, value));
        }
      }
    }
    return offers.stream()
        .reduce(LabelChoice.Offer::better)
        .flatMap(best -> new TermLabels(Map.of(term, best.literal())).of(term));
  }

  /** The known nodes that have a text as a label, in any language. */
  public List<String> labelled(String text) {
    Set<String> found = new TreeSet<>();
    TermLabels known = summary.labels();
    known.literals().keySet().stream()
        .filter(term -> known.of(term).filter(text::equalsIgnoreCase).isPresent())
        .forEach(found::add);
    Stream<TermSort> plain = Stream.of(new TermSort(true, Vocabulary.XSD_STRING, ""));
    List<Node> literals =
        Stream.concat(
                plain, summary.groups().nodesOfSort().keySet().stream().filter(TermSort::isTagged))
            .flatMap(sort -> sort.literal(text).stream())
            .toList();
    for (Node literal : data.isPresent() ? literals : List.<Node>of()) {
      for (String property : LabelChoice.PROPERTIES) {
        found.addAll(linked(Terms.format(literal), property, false));
      }
    }
    return List.copyOf(found);
  }

  private List<String> linked(String term, String property, boolean forward) {
    IndexedGraph graph = data.orElseThrow();
    int number = graph.flat().properties().find(property);
    int node = number < 0 ? -1 : graph.flat().nodes().find(term);
    List<String> ends = new ArrayList<>();
    if (node >= 0) {
      TripleCursor cursor =
          new TripleCursor(graph)
              .open(
                  forward ? node : TripleCursor.ANY,
                  graph.valueOfProperty(number),
                  forward ? TripleCursor.ANY : node);
      while (cursor.next()) {
        ends.add(graph.flat().nodes().text(forward ? cursor.object() : cursor.subject()));
      }
    }
    return ends;
  }
}

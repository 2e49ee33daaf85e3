package org.epitome.report.shapes;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.pattern.Labels;

/** The hierarchy of rdfs:subClassOf, by which SHACL finds a class's instances. */
public final class Ancestry {
  private final MutableGraph<String> links = GraphBuilder.directed().allowsSelfLoops(true).build();

  void add(String subclass, String superclass) {
    links.putEdge(subclass, superclass);
  }

  /** The IRIs among some classes and all their superclasses, sorted. */
  Set<String> above(Collection<String> classes) {
    classes.forEach(links::addNode);
    return iris(classes.stream().flatMap(type -> Graphs.reachableNodes(links, type).stream()));
  }

  /** The IRIs among a class and all its subclasses, sorted. */
  public Set<String> below(String type) {
    links.addNode(type);
    return iris(Graphs.reachableNodes(Graphs.transpose(links), type).stream());
  }

  private static Set<String> iris(Stream<String> terms) {
    return terms.filter(Labels::isIri).collect(Collectors.toCollection(TreeSet::new));
  }
}

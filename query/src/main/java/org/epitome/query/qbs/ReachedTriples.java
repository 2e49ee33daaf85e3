package org.epitome.query.qbs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.Terms;
import org.epitome.query.algebra.Paths;
import org.epitome.query.rewrite.QuerySurvey;

/** The triples that a query can touch: those that agree with the constants of some pattern. */
final class ReachedTriples {
  private static final int ANY = -2;

  /** What a search for a term that the graph lacks gives. */
  private static final int NONE = -1;

  /** The subject and object that a pattern wants. */
  private record Ends(int subject, int object) {}

  private final FlatGraph graph;
  private final List<Set<Ends>> byProperty = new ArrayList<>();
  private final Set<Ends> ofAnyProperty = new HashSet<>();

  private ReachedTriples(FlatGraph graph) {
    this.graph = graph;
    for (int property = 0; property < graph.properties().size(); property++) {
      byProperty.add(new HashSet<>());
    }
  }

  /** Tells whether a triple is within reach. */
  static final class Test {
    private final Ends[][] wanted;

    /** For each property the one object that is wanted, or else ANY or NONE. */
    private final int[] objects;

    private Test(Ends[][] wanted) {
      this.wanted = wanted;
      objects = new int[wanted.length];
      Arrays.setAll(
          objects,
          property ->
              Arrays.stream(wanted[property])
                  .mapToInt(Ends::object)
                  .reduce((one, other) -> one == other ? one : ANY)
                  .orElse(NONE));
    }

    /** A quick test that rules out most triples before their subject is looked up. */
    boolean mayTouch(int property, int object) {
      return objects[property] == ANY || objects[property] == object;
    }

    boolean touches(int subject, int property, int object) {
      for (Ends ends : wanted[property]) {
        if ((ends.subject == ANY || ends.subject == subject)
            && (ends.object == ANY || ends.object == object)) {
          return true;
        }
      }
      return false;
    }
  }

  static Test of(QuerySurvey query, FlatGraph graph) {
    ReachedTriples reach = new ReachedTriples(graph);
    if (query.queries().stream().anyMatch(Query::isDescribeType)) {
      reach.ofAnyProperty.add(new Ends(ANY, ANY));
    }
    query.blocks().forEach(reach::block);
    return new Test(
        reach.byProperty.stream()
            .map(
                own ->
                    Stream.concat(own.stream(), reach.ofAnyProperty.stream()).toArray(Ends[]::new))
            .toArray(Ends[][]::new));
  }

  private void block(List<TriplePath> patterns) {
    Set<Node> inTriples = new HashSet<>();
    for (TriplePath pattern : patterns) {
      if (pattern.isTriple() || !Paths.mayBeEmpty(pattern.getPath())) {
        inTriples.add(pattern.getSubject());
        inTriples.add(pattern.getObject());
      }
    }
    for (TriplePath pattern : patterns) {
      Ends ends = new Ends(node(pattern.getSubject()), node(pattern.getObject()));
      if (pattern.getPath() == null) {
        ofAnyProperty.add(ends);
      } else if (ends.equals(new Ends(ANY, ANY))
          && !inTriples.contains(pattern.getSubject())
          && !inTriples.contains(pattern.getObject())) {
        ofAnyProperty.add(ends); // A path of length zero matches every node of the graph.
      } else {
        path(pattern.getPath(), ends);
      }
    }
  }

  private void path(Path path, Ends ends) {
    if (path instanceof P_Link link) {
      int property = graph.properties().find(Terms.format(link.getNode()));
      if (property >= 0) {
        byProperty.get(property).add(ends);
      }
    } else if (path instanceof P_NegPropSet) {
      ofAnyProperty.add(ends);
      ofAnyProperty.add(new Ends(ends.object, ends.subject));
    } else if (path instanceof P_Inverse inverse) {
      path(inverse.getSubPath(), new Ends(ends.object, ends.subject));
    } else if (path instanceof P_Seq sequence) {
      path(sequence.getLeft(), new Ends(ends.subject, ANY));
      path(sequence.getRight(), new Ends(ANY, ends.object));
    } else {
      boolean repeats = !(path instanceof P_Alt || path instanceof P_ZeroOrOne);
      Paths.operands(path).forEach(operand -> path(operand, repeats ? new Ends(ANY, ANY) : ends));
    }
  }

  private int node(Node term) {
    return term.isConcrete() ? graph.nodes().find(Terms.format(term)) : ANY;
  }
}

package org.epitome.query.path;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.epitome.query.graph.IndexedGraph;

/** A set of (start, end) pairs of nodes. Terms are in canonical N-Triples form. */
public sealed interface PathExpr {
  /** Leads from every node to itself. */
  static PathExpr stay() {
    return new Sequence(List.of());
  }

  /** The same pairs, turned round. */
  PathExpr inverse();

  default List<PathExpr> parts() {
    return List.of();
  }

  /** This and everything inside it. */
  default Stream<PathExpr> all() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(PathExpr::all));
  }

  default List<Step> steps() {
    return all().filter(Step.class::isInstance).map(Step.class::cast).toList();
  }

  /** The parts of a sequence, or else this alone. */
  default List<PathExpr> chain() {
    return List.of(this);
  }

  /** One after another, with no sequence directly inside another. */
  static PathExpr sequence(List<PathExpr> parts) {
    List<PathExpr> flat = new ArrayList<>();
    parts.forEach(part -> flat.addAll(part.chain()));
    return flat.size() == 1 ? flat.get(0) : new Sequence(flat);
  }

  static PathExpr either(List<PathExpr> parts) {
    return parts.size() == 1 ? parts.get(0) : new Either(parts);
  }

  /** One edge with one of the properties or, if negated, with any other. */
  record Step(List<String> properties, boolean negated, boolean forward) implements PathExpr {
    public static final Step ANY = new Step(List.of(), true, true);

    public static Step along(String property) {
      return new Step(List.of(property), false, true);
    }

    /** SPARQL's {@code !(a|^b)}, which goes only in the directions that it mentions. */
    public static PathExpr otherThan(List<String> forward, List<String> backward) {
      List<PathExpr> ways = new ArrayList<>();
      if (!forward.isEmpty() || backward.isEmpty()) {
        ways.add(new Step(forward, true, true));
      }
      if (!backward.isEmpty()) {
        ways.add(new Step(backward, true, false));
      }
      return either(ways);
    }

    @Override
    public Step inverse() {
      return new Step(properties, negated, !forward);
    }

    /** The numbers of the graph's properties that this may follow. */
    public int[] propertiesIn(IndexedGraph graph) {
      BitSet chosen = new BitSet();
      for (String term : properties) {
        int property = graph.flat().properties().find(term);
        if (property >= 0) {
          chosen.set(property);
        }
      }
      if (negated) {
        chosen.flip(0, graph.propertyCount());
      }
      return NodeSets.toArray(chosen);
    }
  }

  /** {@code a/b}. */
  record Sequence(List<PathExpr> parts) implements PathExpr {
    @Override
    public PathExpr inverse() {
      List<PathExpr> turned = new ArrayList<>(parts);
      turned.replaceAll(PathExpr::inverse);
      Collections.reverse(turned);
      return new Sequence(turned);
    }

    @Override
    public List<PathExpr> chain() {
      return parts;
    }
  }

  /** {@code a|b}. */
  record Either(List<PathExpr> parts) implements PathExpr {
    @Override
    public PathExpr inverse() {
      return new Either(parts.stream().map(PathExpr::inverse).toList());
    }
  }

  /** {@code a?} may skip the body, {@code a+} may repeat it, and {@code a*} may do both. */
  record Repeat(PathExpr body, boolean maySkip, boolean mayRepeat) implements PathExpr {
    @Override
    public PathExpr inverse() {
      return new Repeat(body.inverse(), maySkip, mayRepeat);
    }

    @Override
    public List<PathExpr> parts() {
      return List.of(body);
    }
  }

  /** Stays on a node from which the path leads somewhere or, if negated, nowhere. */
  record NodeTest(PathExpr path, boolean negated) implements PathExpr {
    @Override
    public PathExpr inverse() {
      return this;
    }

    @Override
    public List<PathExpr> parts() {
      return List.of(path);
    }
  }

  /** Stays on one node alone. {@code [e = T]} is the test of {@code e} followed by this. */
  record Is(String term) implements PathExpr {
    @Override
    public PathExpr inverse() {
      return this;
    }
  }

  /** The pairs of the left that the right has too, {@code &}, or if negated lacks, {@code ~}. */
  record Meet(PathExpr left, PathExpr right, boolean negated) implements PathExpr {
    @Override
    public PathExpr inverse() {
      return new Meet(left.inverse(), right.inverse(), negated);
    }

    @Override
    public List<PathExpr> parts() {
      return List.of(left, right);
    }
  }
}

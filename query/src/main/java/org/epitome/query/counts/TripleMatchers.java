package org.epitome.query.counts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_Link;
import org.epitome.query.algebra.Paths;
import org.epitome.query.counts.Slots.Matcher;
import org.epitome.query.counts.Slots.Next;
import org.epitome.query.graph.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * Matches triple patterns on a profile: any number of type triples and schema triples, and one edge
 * of another property.
 *
 * @param turnsRound whether an edge may be looked up by its object
 */
record TripleMatchers(Holdings holdings, Resolution resolution, Slots row, boolean turnsRound) {
  /** The types of the edge's subject, the edge, other types, and last what is said of classes. */
  Matcher of(List<Triple> triples) {
    List<Triple> edges = triples.stream().filter(resolution::isEdge).toList();
    if (edges.size() > 1) {
      throw Unanswerable.needsJoins();
    }
    List<Triple> ordered = new ArrayList<>(triples);
    ordered.sort(
        Comparator.comparingInt((Triple triple) -> rank(triple, edges))
            .thenComparing(triple -> triple.getObject().isVariable()));
    return ordered.stream()
        .map(this::of)
        .reduce(Matcher::then)
        .orElse((portion, next) -> next.accept(portion));
  }

  private int rank(Triple triple, List<Triple> edges) {
    if (edges.contains(triple)) {
      return 1;
    } else if (!resolution.givesType(triple.getPredicate())) {
      return 3;
    } else if (resolution.isSchemaTerm(triple.getSubject())) {
      return 4;
    }
    return !edges.isEmpty() && edges.get(0).getSubject().equals(triple.getSubject()) ? 0 : 2;
  }

  private Matcher of(Triple triple) {
    if (resolution.isEdge(triple)) {
      return new Edge(this, triple);
    }
    return resolution.givesType(triple.getPredicate())
        ? type(triple)
        : of(
            new TriplePath(
                triple.getSubject(), new P_Link(triple.getPredicate()), triple.getObject()));
  }

  Matcher of(TriplePath path) {
    if (!SchemaLookups.isSchemaPath(path.getPath())) {
      throw Unanswerable.needsJoins();
    }
    int subject = row.of(path.getSubject());
    int object = row.of(path.getObject());
    boolean staysInGraph =
        Paths.mayBeEmpty(path.getPath())
            && path.getSubject().isVariable()
            && path.getObject().isVariable();
    return (portion, next) -> {
      Node from = row.term(subject);
      Node to = row.term(object);
      Node start = from != null ? from : to;
      if (staysInGraph && (start == null || !holdings.schema().isSchemaNode(start))) {
        throw Unanswerable.needsNodes();
      }
      holdings.schema().follow(from, path.getPath(), to, joining(subject, object, portion, next));
    };
  }

  private SchemaLookups.Ends joining(
      int subject, int object, @Nullable Portion portion, Next next) {
    return (from, to) -> row.join(subject, from, portion, same -> row.join(object, to, same, next));
  }

  private Matcher type(Triple triple) {
    int subject = row.of(triple.getSubject());
    int object = row.of(triple.getObject());
    Node property = triple.getPredicate();
    Detail detail = resolution.of(triple.getSubject(), false);
    return (portion, next) -> {
      Object value = row.get(subject);
      if (value instanceof StandIn some) {
        joinTypes(some.crowd(), property, object, portion, next);
      } else if (value instanceof Node term) {
        if (holdings.schema().isSchemaNode(term)) {
          holdings.schema().types(term, property, joining(subject, object, portion, next));
        } else if (!holdings.isProperty(term)) { // A property that is a node is a schema node.
          throw Unanswerable.needsNodes();
        }
      } else {
        Crowds.Cover cover = holdings.crowds().at(detail);
        Node type = row.term(object);
        for (Crowd crowd : type == null ? cover.crowds : cover.with(property, type)) {
          begin(subject, crowd, portion);
          joinTypes(crowd, property, object, crowd, next);
        }
        row.set(subject, null);
      }
    };
  }

  private void begin(int subject, Crowd crowd, @Nullable Portion before) {
    Interrupts.check();
    if (before != null) {
      throw Unanswerable.needsJoins();
    }
    row.set(subject, crowd.asSubject);
  }

  private void joinTypes(
      Crowd crowd, Node property, int object, @Nullable Portion portion, Next next) {
    for (Node type : crowd.types(property)) {
      row.join(object, type, portion, next);
    }
  }

  /** The pattern's one triple that gives no type and is no schema triple. */
  private static final class Edge implements Matcher {
    private final TripleMatchers owner;
    private final Slots row;
    private final int subject;
    private final int property;
    private final int object;
    private final Detail ofSubjects;
    private final Detail ofObjects;
    private final boolean namesClasses;

    Edge(TripleMatchers owner, Triple triple) {
      if (!triple.getSubject().isVariable()
          || (!triple.getObject().isVariable() && !triple.getPredicate().isVariable())) {
        throw Unanswerable.needsNodes();
      }
      this.owner = owner;
      row = owner.row;
      subject = row.of(triple.getSubject());
      property = row.of(triple.getPredicate());
      object = row.of(triple.getObject());
      ofSubjects = owner.resolution.of(triple.getSubject(), false);
      ofObjects = owner.resolution.of(triple.getObject(), true);
      namesClasses = owner.resolution.namesClasses(triple.getObject());
    }

    @Override
    public void match(@Nullable Portion portion, Next next) {
      if (row.get(subject) instanceof StandIn some) {
        from(some, portion, next);
      } else if (row.get(subject) != null) {
        throw Unanswerable.needsNodes();
      } else if (owner.turnsRound
          && row.get(object) instanceof StandIn some
          && some.crowd() == portion) {
        to(some, next);
      } else {
        for (Crowd crowd : owner.holdings.crowds().at(ofSubjects).crowds) {
          owner.begin(subject, crowd, portion);
          from(crowd.asSubject, crowd, next);
        }
        row.set(subject, null);
      }
    }

    private void from(StandIn start, @Nullable Portion portion, Next next) {
      for (Crowd.Use use : chosen(start.crowd().uses(ofObjects))) {
        row.join(property, use.property, portion, same -> follow(use, same, next));
      }
    }

    private Collection<Crowd.Use> chosen(Map<Node, Crowd.Use> uses) {
      Node wanted = row.term(property);
      if (wanted == null) {
        return uses.values();
      }
      Crowd.Use use = uses.get(wanted);
      return use == null ? List.of() : List.of(use);
    }

    private void follow(Crowd.Use use, @Nullable Portion portion, Next next) {
      if (namesClasses && owner.resolution.givesType(use.property)) {
        owner.joinTypes(use.crowd, use.property, object, portion, next);
        return;
      } else if (portion != use.crowd) {
        throw Unanswerable.needsJoins();
      } else if (row.get(object) != null) {
        throw Unanswerable.needsNodes();
      }
      Interrupts.check();
      for (Portion.Triples part : use.parts) {
        row.set(object, part.object);
        next.accept(part);
      }
      row.set(object, null);
    }

    private void to(StandIn end, Next next) {
      if (!end.crowd().detail.equals(ofObjects)) {
        throw Unanswerable.needsJoins();
      }
      for (Portion.Triples part : owner.holdings.crowds().at(ofSubjects).leadingTo(end.crowd())) {
        owner.begin(subject, part.use.crowd, null);
        row.set(object, part.object);
        row.join(property, part.use.property, part, next);
      }
      row.set(subject, null);
      row.set(object, end);
    }
  }
}

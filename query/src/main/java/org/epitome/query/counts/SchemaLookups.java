package org.epitome.query.counts;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.Path;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.algebra.Paths;
import org.epitome.query.evaluation.PathMatcher;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TermNodes;
import org.epitome.query.summary.Quotient;
import org.jspecify.annotations.Nullable;

/** The triples that a summary has as they are: the schema, and the types of schema nodes. */
final class SchemaLookups {
  private static final Set<Node> PROPERTIES =
      Vocabulary.SCHEMA_PROPERTIES.stream().map(TermNodes::parse).collect(Collectors.toSet());

  private static final List<Var> ENDS = List.of(Var.alloc("from"), Var.alloc("to"));

  /** Takes the ends of a triple or a path. */
  interface Ends {
    void accept(Node subject, Node object);
  }

  private final Quotient summary;
  private final ArqGraph graph;

  SchemaLookups(Quotient summary) {
    this.summary = summary;
    this.graph = new ArqGraph(Data.of(summary.graph().flat()));
  }

  static boolean isSchemaProperty(Node property) {
    return PROPERTIES.contains(property);
  }

  /** Whether it follows schema triples alone. */
  static boolean isSchemaPath(Path path) {
    return path instanceof P_Path0 link
        ? isSchemaProperty(link.getNode())
        : !(path instanceof P_NegPropSet)
            && Paths.operands(path).stream().allMatch(SchemaLookups::isSchemaPath);
  }

  boolean isSchemaNode(Node term) {
    return summary.schemaNode(Terms.format(term)) >= 0;
  }

  /** The types of a schema node. */
  void types(Node subject, Node typeProperty, Ends found) {
    follow(subject, new P_Link(typeProperty), null, found);
  }

  /** Ends that are null are open. If the path may be empty, one is given and matches itself. */
  void follow(@Nullable Node from, Path path, @Nullable Node to, Ends found) {
    Interrupts.check();
    TriplePath pattern =
        new TriplePath(from == null ? ENDS.get(0) : from, path, to == null ? ENDS.get(1) : to);
    new PathMatcher(graph, pattern, BindingFactory.empty())
        .matches(BindingFactory.empty())
        .forEachRemaining(
            row ->
                found.accept(
                    from == null ? row.get(ENDS.get(0)) : from,
                    to == null ? row.get(ENDS.get(1)) : to));
  }
}

package org.epitome.query.dataset;

import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/** The graphs that GRAPH ranges over in one query. */
public interface NamedGraphs {
  /** Their place in ARQ's context. */
  Symbol SYMBOL = Symbol.create(NamedGraphs.class.getName());

  /** The names of at least those in which each of some triple patterns has a match. */
  Iterator<Node> names(List<Triple> required);

  @Nullable Graph graph(Node name);

  /** Those in the context, or else those of ARQ's own dataset. */
  static NamedGraphs of(ExecutionContext context) {
    NamedGraphs given = context.getContext().get(SYMBOL);
    DatasetGraph dataset = context.getDataset();
    return given != null
        ? given
        : new NamedGraphs() {
          @Override
          public Iterator<Node> names(List<Triple> required) {
            return dataset.listGraphNodes();
          }

          @Override
          public @Nullable Graph graph(Node name) {
            return !Quad.isDefaultGraph(name)
                    && !Quad.isUnionGraph(name)
                    && dataset.containsGraph(name)
                ? dataset.getGraph(name)
                : null;
          }
        };
  }
}

package org.epitome.query.dataset;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetDescription;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.DatasetUtils;
import org.epitome.query.graph.ArqGraph;

/** What a query's FROM and FROM NAMED ask for. */
public record DescribedDataset(Query query) {
  /** The graphs whose triples make up the default graph. */
  public List<Node> merged() {
    return query.getGraphURIs().stream().map(NodeFactory::createURI).toList();
  }

  public List<Node> named() {
    return query.getNamedGraphURIs().stream().map(NodeFactory::createURI).toList();
  }

  public Optional<Node> firstAbsent(Quads quads) {
    return Stream.concat(merged().stream(), named().stream())
        .filter(name -> !quads.has(name))
        .findFirst();
  }

  /** The query without them, so that ARQ does not act on them too. */
  public Query bareQuery() {
    Query bare = query.cloneQuery();
    bare.getGraphURIs().clear();
    bare.getNamedGraphURIs().clear();
    return bare;
  }

  /** Reads the graphs that the data lacks from files and URLs, and copies the others to them. */
  public DatasetGraph fetch(Quads quads) {
    // Left to itself, ARQ resolves a named graph's relative IRIs against the query's base.
    DatasetGraph dataset =
        DatasetUtils.createDatasetGraph(
            DatasetDescription.create(absent(merged(), quads), absent(named(), quads)));
    GraphUtil.addInto(dataset.getDefaultGraph(), new ArqGraph(quads.merged(merged())));
    for (Node name : named()) {
      Graph own = quads.graph(name);
      if (own != null) {
        dataset.addGraph(name, own);
      }
    }
    return dataset;
  }

  private static List<String> absent(List<Node> names, Quads quads) {
    return names.stream().filter(name -> !quads.has(name)).map(Node::getURI).toList();
  }
}

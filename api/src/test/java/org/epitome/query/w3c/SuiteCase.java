package org.epitome.query.w3c;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.ResultSetFactory;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.resultset.ResultsCompare;
import org.apache.jena.sparql.vocabulary.ResultSetGraphVocab;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;
import org.epitome.query.sparql.QueryText;

/** One query evaluation test of the W3C's suites. {@code data} is its default graph. */
record SuiteCase(
    String name, Path queryFile, Optional<Path> data, List<String> namedGraphs, Path result) {
  static {
    JenaSystem.init(); // Beside Fuseki, Jena cannot start from its vocabulary.
  }

  private static final String MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String QT = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";

  /** The tests that the manifests under a folder list. */
  static List<SuiteCase> under(Path root) throws IOException {
    List<SuiteCase> all = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.endsWith("manifest.ttl")).sorted().toList()) {
        Model manifest = RDFDataMgr.loadModel(file.toUri().toString());
        for (RDFNode list : manifest.listObjectsOfProperty(property(MF, "entries")).toList()) {
          list.as(RDFList.class).asJavaList().stream()
              .map(RDFNode::asResource)
              .filter(test -> test.hasProperty(RDF.type, property(MF, "QueryEvaluationTest")))
              .forEach(test -> all.add(of(root.relativize(file.getParent()), test)));
        }
      }
    }
    return all;
  }

  private static SuiteCase of(Path folder, Resource test) {
    Resource action = test.getPropertyResourceValue(property(MF, "action"));
    return new SuiteCase(
        folder + "/" + test.getURI().substring(test.getURI().indexOf('#') + 1),
        file(action, property(QT, "query")).orElseThrow(),
        file(action, property(QT, "data")),
        action
            .listProperties(property(QT, "graphData"))
            .mapWith(one -> one.getResource().getURI())
            .toList(),
        file(test, property(MF, "result")).orElseThrow());
  }

  private static Property property(String namespace, String name) {
    return ResourceFactory.createProperty(namespace + name);
  }

  private static Optional<Path> file(Resource subject, Property property) {
    return Optional.ofNullable(subject.getPropertyResourceValue(property))
        .map(file -> Path.of(URI.create(file.getURI())));
  }

  Query query() throws IOException {
    return QueryText.parse(Files.readAllBytes(queryFile), name, queryFile.toUri().toString());
  }

  /** Compares by term, in order if the query sorts, and up to the names of blank nodes. */
  boolean isPassedBy(QueryExec execution, Query query) throws IOException {
    if (query.isAskType()) {
      return execution.ask() == expectedTruth();
    } else if (!query.isSelectType()) {
      return execution.construct().isIsomorphicWith(RDFDataMgr.loadGraph(result.toString()));
    }
    RowSet actual = normal(execution.select(), query);
    RowSet expected = normal(expectedRows(), query);
    return query.hasOrderBy()
        ? ResultsCompare.equalsByTermAndOrder(expected, actual)
        : ResultsCompare.equalsByTerm(expected, actual);
  }

  boolean expectsNothing(Query query) throws IOException {
    if (query.isAskType()) {
      return !expectedTruth();
    }
    return query.isSelectType()
        ? !expectedRows().hasNext()
        : RDFDataMgr.loadGraph(result.toString()).isEmpty();
  }

  RowSet expectedRows() throws IOException {
    return RowSet.adapt(
        isRdf()
            ? ResultSetFactory.makeResults(RDFDataMgr.loadModel(result.toString()))
            : ResultSetMgr.read(
                new ByteArrayInputStream(Files.readAllBytes(result)),
                RDFLanguages.pathnameToLang(result.toString())));
  }

  private boolean expectedTruth() {
    return isRdf()
        ? RDFDataMgr.loadModel(result.toString())
            .containsLiteral(null, ResultSetGraphVocab.p_boolean, true)
        : ResultSetMgr.readBoolean(result.toString());
  }

  private boolean isRdf() {
    return result.toString().endsWith(".ttl") || result.toString().endsWith(".rdf");
  }

  /**
   * The standard leaves open how many repeats REDUCED keeps, and how a computed number is spelt.
   */
  private static RowSet normal(RowSet rows, Query query) {
    boolean computes = query.toString().contains(" AS ");
    Stream<Binding> all = rows.stream().map(row -> computes ? withOneSpelling(row) : row);
    return RowSetStream.create(
        rows.getResultVars(), (query.isReduced() ? all.distinct() : all).iterator());
  }

  private static Binding withOneSpelling(Binding row) {
    BindingBuilder spelt = Binding.builder();
    row.forEach((variable, term) -> spelt.add(variable, withOneSpelling(term)));
    return spelt.build();
  }

  private static Node withOneSpelling(Node term) {
    NodeValue value = NodeValue.makeNode(term);
    return value.isNumber()
        ? NodeFactory.createLiteralDT(Double.toString(value.getDouble()), term.getLiteralDatatype())
        : term;
  }
}

package org.epitome.io.rdf.riot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;

/** Reads a graph that Jena holds, as if it were the first file of a run. */
public final class GraphTriples {
  /** What messages call such a graph. */
  public static final String NAME = "the Jena graph";

  private GraphTriples() {}

  public static void read(Graph graph, ReadOptions options, TripleSink sink, ProblemSink problems)
      throws IOException {
    BlankNodeScope scope = BlankNodeScope.of(new int[] {0}, options);
    Document document = new Document(NAME, null, Syntax.TURTLE, UTF_8, scope, options);
    RiotOutput output = new RiotOutput(document, sink, problems, () -> {});
    try {
      RiotErrors.translating(() -> copy(graph, output));
    } catch (SyntaxException e) {
      throw e.in(NAME, 0);
    }
    output.warnIfEmpty();
  }

  private static void copy(Graph graph, RiotOutput output) throws IOException {
    graph.getPrefixMapping().getNsPrefixMap().forEach(output::prefix);
    ExtendedIterator<Triple> triples = graph.find();
    try {
      while (triples.hasNext()) {
        Parallel.checkInterrupt();
        Triple triple = triples.next();
        output.statement("(one triple)", () -> output.triple(output.profile().remade(triple)));
      }
    } finally {
      triples.close();
    }
  }
}

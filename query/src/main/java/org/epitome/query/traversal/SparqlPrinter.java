package org.epitome.query.traversal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epitome.io.InputException;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Data;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathExpr.Is;
import org.epitome.query.path.PathExpr.Meet;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.path.PathExpr.Repeat;
import org.epitome.query.path.PathExpr.Step;
import org.epitome.query.path.PathWalker;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.summary.Exactness;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;
import org.jspecify.annotations.Nullable;

/** Prints a traversal as a SPARQL 1.1 query whose one column, {@code ?end}, has the end nodes. */
public final class SparqlPrinter {
  private static final String BLOCK_START = "<" + Vocabulary.BLOCK_PREFIX;

  private final GraphPatternWriter writer;
  private final List<String> group = new ArrayList<>();
  private String at;

  private SparqlPrinter(String start, Predicate<PathExpr> mayEndAtSchemaNode)
      throws InputException {
    writer = new GraphPatternWriter(mayEndAtSchemaNode);
    at = PropertyPaths.term(start);
  }

  /** For a store that holds the data. */
  public static String forData(Traversal traversal) throws InputException {
    return new SparqlPrinter(traversal.start(), path -> true)
        .walk(traversal.path(), EdgeLayer.ALONE)
        .query();
  }

  /** For a store that holds the data, the summary and its extents in one graph. */
  public static String forSummary(
      Traversal traversal, OfferedSummary offered, Data data, Explanation explanation)
      throws IOException {
    if (!offered.describes(data)) {
      throw new InputException(offered + " was built from other data");
    }
    Quotient summary = offered.quotient();
    String start = traversal.start();
    requireSeparable(summary, traversal);
    PathExpr whole = traversal.path();
    SparqlPrinter printer =
        new SparqlPrinter(
            start,
            path ->
                !(path instanceof Step step)
                    || summary.leads(step, true, false)
                    || summary.leads(step, false, false));
    String obstacle = obstacle(offered, traversal);
    if (obstacle == null) {
      explanation.note("route: exact on blocks, then their extents");
      return printer.walk(whole, EdgeLayer.BLOCKS).expand().query();
    }
    // Blocks first and then the data takes a store longer than the data alone.
    explanation.warn("the query walks the data and not the blocks, because " + obstacle);
    if (!entersBlocks(summary, whole)) {
      return forData(traversal);
    }
    if (staysInBlocks(summary, whole)) {
      printer.walk(whole, EdgeLayer.ALONE);
      printer.group.add("FILTER (" + EdgeLayer.DATA.guard(printer.at, true) + ")");
      return printer.query();
    }
    requireClosuresInData(summary, whole);
    return printer.walk(whole, EdgeLayer.DATA).query();
  }

  /** Why a store gains nothing by the blocks, or null if it does. */
  private static @Nullable String obstacle(OfferedSummary offered, Traversal traversal)
      throws IOException {
    String inexact =
        TraversalSplit.of(offered.quotient(), traversal.start(), traversal.path()).obstacle();
    if (inexact != null) {
      return inexact;
    }
    if (!offered.facts().hasExtents()) {
      return "the summary has no extents";
    }
    return offered.isTooLarge() ? "the summary is not much smaller than the data" : null;
  }

  /** Whether a step may lead from a schema node, where the two graphs meet, into the summary's. */
  private static boolean entersBlocks(Quotient summary, PathExpr path) {
    return path.steps().stream().anyMatch(step -> summary.leads(step, false, true));
  }

  /** Whether all that the summary's edges add to the plain query's results is blocks. */
  private static boolean staysInBlocks(Quotient summary, PathExpr path) {
    return path.steps().stream().noneMatch(step -> summary.leads(step, true, false))
        && path.all()
            .filter(part -> part instanceof NodeTest || part instanceof Meet)
            .noneMatch(part -> entersBlocks(summary, part));
  }

  private SparqlPrinter walk(PathExpr path, EdgeLayer layer) throws InputException {
    at = writer.walk(path, at, layer, group);
    return this;
  }

  /** Goes from blocks to their members. A schema node has no extent, and stays. */
  private SparqlPrinter expand() throws InputException {
    String block = writer.newVariable();
    String member = writer.newVariable();
    String select = "{\n" + select(block).indent(2) + "}";
    at = writer.newVariable();
    group.clear();
    group.add(select);
    group.add("OPTIONAL { %s %s %s }".formatted(block, Vocabulary.HAS_EXTENT, member));
    group.add("BIND (COALESCE(%s, %s) AS %s)".formatted(member, block, at));
    return this;
  }

  private String query() throws InputException {
    return select("?end");
  }

  private String select(String column) throws InputException {
    return "SELECT DISTINCT (%s AS %s)\nWHERE {\n%s}\n"
        .formatted(at, column, GraphPatternWriter.indented(group));
  }

  private static void requireSeparable(Quotient summary, Traversal traversal)
      throws InputException {
    if (summary.facts().saturated()) {
      throw inseparable("the summary is saturated, and so adds to the schema");
    }
    TermTable properties = summary.graph().flat().properties();
    List<String> terms =
        IntStream.range(0, summary.graph().nodeCount())
            .mapToObj(summary.graph().flat().nodes()::text)
            .toList();
    if (terms.stream().filter(term -> term.startsWith(BLOCK_START)).count()
            != summary.facts().blocks()
        || properties.find(Vocabulary.HAS_EXTENT) >= 0
        || traversal.start().startsWith(BLOCK_START)
        || traversal.path().all().anyMatch(SparqlPrinter::namesSummaryTerm)) {
      throw inseparable("the data or the traversal uses the summary's own terms");
    }
    BitSet blankNodes = new BitSet();
    for (int node = 0; node < summary.graph().nodeCount(); node++) {
      blankNodes.set(node, terms.get(node).startsWith("_:"));
    }
    PathWalker walker = new PathWalker(summary.graph());
    for (Step step : traversal.path().steps()) {
      if (!walker.image(step.inverse(), blankNodes).isEmpty()) {
        throw inseparable("the path may reach blank schema nodes, which a store would hold twice");
      }
    }
  }

  private static boolean namesSummaryTerm(PathExpr path) {
    return (path instanceof Is is && is.term().startsWith(BLOCK_START))
        || (path instanceof Step step && step.properties().contains(Vocabulary.HAS_EXTENT));
  }

  /**
   * No filter reaches inside {@code *} or {@code +}. That does no harm unless the path can leave a
   * schema node for the blocks and come back to one that the data does not lead to.
   */
  private static void requireClosuresInData(Quotient summary, PathExpr path) throws InputException {
    for (PathExpr part : path.all().toList()) {
      if (part instanceof Repeat repeat && repeat.mayRepeat() && PropertyPaths.isStandard(part)) {
        List<Step> steps = part.steps();
        if (steps.stream().anyMatch(step -> summary.leads(step, false, true))
            && steps.stream().anyMatch(step -> summary.leads(step, true, false))
            && !Exactness.holds(
                summary, new Repeat(PathExpr.either(List.copyOf(steps)), true, true))) {
          throw inseparable("a '*' or '+' may pass through schema nodes, where the two meet");
        }
      }
    }
  }

  private static InputException inseparable(String reason) {
    return new InputException(
        "no SPARQL query can keep the summary's edges apart from the data's here: "
            + reason
            + ". Leave out --summary for a query over the data alone");
  }
}

package org.epitome.testing;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.epitome.api.ClassProfile;

/** What a profile must say, as stock Jena answers plain SPARQL: one line for each row. */
public final class SparqlCounts {
  private static final String TYPED = "{ SELECT DISTINCT ?%1$s ?%2$s { ?%1$s TYPE ?%2$s } }";
  private static final String OF_CLASS = TYPED.formatted("s", "c") + " ?s ?p ?o ";
  private static final String USE =
      """
      SELECT %1$s (COUNT(*) AS ?subjects) (SUM(?n) AS ?triples) (MIN(?n) AS ?least)
        (MAX(?n) AS ?most) (SUM(IF(?n > 1, 1, 0)) AS ?several)
      { SELECT %1$s ?s (COUNT(*) AS ?n) { %2$s } GROUP BY %1$s ?s } GROUP BY %1$s""";

  private final Graph graph;
  private final String typePath;
  private final Set<String> lines = new HashSet<>();

  private SparqlCounts(Graph graph, String typePath) {
    this.graph = graph;
    this.typePath = typePath;
  }

  /** The type properties are those besides rdf:type. */
  public static Set<String> of(Graph graph, Collection<String> typeProperties) {
    String path =
        Stream.concat(Stream.of("a"), typeProperties.stream()).collect(Collectors.joining("|"));
    SparqlCounts counts = new SparqlCounts(graph, path);
    counts.count("instances", "?c", TYPED.formatted("s", "c"));
    counts.count("shared", "?c ?d", "SELECT DISTINCT ?s ?c ?d { ?s TYPE ?c . ?s TYPE ?d }");
    counts.ask("all", USE.formatted("?p", "?s ?p ?o"));
    counts.ask("use", USE.formatted("?c ?p", OF_CLASS));
    // Only several type properties can give a class twice, and DISTINCT is costly on a real graph.
    String link = "?s TYPE ?c . ?s ?p ?o . ?o TYPE ?d";
    counts.count(
        "link", "?c ?p ?d", typeProperties.isEmpty() ? link : "SELECT DISTINCT * { " + link + " }");
    counts.count(
        "untyped", "?c ?p", OF_CLASS + "FILTER(!isLiteral(?o) && NOT EXISTS { ?o TYPE ?any })");
    counts.count(
        "literals",
        "?c ?p ?d ?l",
        OF_CLASS + "FILTER(isLiteral(?o)) BIND(DATATYPE(?o) AS ?d) BIND(LCASE(LANG(?o)) AS ?l)");
    return counts.lines;
  }

  /** The same lines, from a profile. */
  public static Set<String> of(ClassProfile profile) {
    Set<String> lines = new HashSet<>();
    profile.all().properties().forEach(use -> lines.add("all " + figures(use)));
    profile
        .classes()
        .forEach(
            (type, instances) -> {
              lines.add(line("instances", type, instances));
              profile
                  .sharedInstances(type)
                  .forEach((other, n) -> lines.add(line("shared", type, other, n)));
              profile.instancesOf(type).properties().forEach(use -> addLines(type, use, lines));
            });
    return lines;
  }

  private static void addLines(String type, ClassProfile.Usage use, Set<String> lines) {
    lines.add(line("use", type, figures(use)));
    use.classes().forEach((other, n) -> lines.add(line("link", type, use.property(), other, n)));
    if (use.untyped() > 0) {
      lines.add(line("untyped", type, use.property(), use.untyped()));
    }
    Map<String, Long> literals = new HashMap<>();
    for (ClassProfile.Literals some : use.literals()) {
      literals.merge(line(some.datatype(), some.language().orElse("")), some.triples(), Long::sum);
    }
    literals.forEach((kind, n) -> lines.add(line("literals", type, use.property(), kind, n)));
  }

  private static String figures(ClassProfile.Usage use) {
    return line(
        use.property(),
        use.subjects(),
        use.triples(),
        use.leastValues(),
        use.mostValues(),
        use.severalValued());
  }

  private static String line(Object... words) {
    return Stream.of(words).map(String::valueOf).collect(Collectors.joining(" "));
  }

  private void count(String name, String keys, String pattern) {
    ask(name, "SELECT %1$s (COUNT(*) AS ?n) { %2$s } GROUP BY %1$s".formatted(keys, pattern));
  }

  private void ask(String name, String query) {
    try (QueryExec execution =
        QueryExec.graph(graph).query(query.replace(" TYPE ", " " + typePath + " ")).build()) {
      RowSet rows = execution.select();
      List<Var> columns = rows.getResultVars();
      rows.forEachRemaining(
          row -> {
            if (row.contains(columns.get(0))) {
              Stream<String> cells =
                  columns.stream()
                      .map(row::get)
                      .map(
                          cell ->
                              cell.isLiteral()
                                  ? cell.getLiteralLexicalForm()
                                  : NodeFmtLib.strNT(cell));
              lines.add(name + " " + cells.collect(Collectors.joining(" ")));
            }
          });
    }
  }
}

package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.epitome.api.EpitomeException;
import org.epitome.api.PathQuery;
import org.epitome.api.Querier;
import org.epitome.api.QueryRoute;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Print the nodes that a path leads to, with the help of a summary if one is given.",
    footer = {
      "  epitome traverse examples/films.ttl --from ex:Film --path '^a/[not ex:country]/ex:title'",
      "  epitome summarize examples/films.ttl -o out --kind fb --depth 2 --extents",
      "  epitome traverse --summary out --from ex:Film --path '^a/ex:director' --print-sparql"
    })
final class TraverseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--from",
      required = true,
      paramLabel = "TERM",
      description = "Where to start: <iri>, a prefixed name or a literal.")
  private String from;

  @Option(
      names = "--path",
      required = true,
      paramLabel = "EXPR",
      description = {
        "A SPARQL property path (/ | ^ * + ? ! a), which may also have:",
        "  [e]  [not e]  [e = TERM]  tests, joined by and, or, not",
        "  e1 & e2                   the (start, end) pairs of both",
        "  e1 ~ e2                   those of the first alone"
      })
  private String path;

  @Option(
      names = "--prefix",
      paramLabel = "NAME=IRI",
      description = "A prefix besides the data's and the well-known ones. May be repeated.")
  private Map<String, String> prefixes = new HashMap<>();

  @Option(
      names = "--summary",
      paramLabel = "DIR",
      description = "A summary of the data, best from 'summarize --kind fb --depth K --extents'.")
  private @Nullable String summary;

  @Option(
      names = "--print-sparql",
      description = {
        "Print a SPARQL 1.1 query instead of the nodes. With --summary it is for a store that"
            + " holds the data, summary.nt and extents.nt together."
      })
  private boolean printSparql;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() throws EpitomeException, IOException {
    if (!options.hasInput() && summary == null && !printSparql) {
      throw new ParameterException(spec.commandLine(), "give the data as INPUT, or a --summary");
    }
    PathQuery query = PathQuery.of(from, path);
    prefixes.forEach(query::prefix);
    QueryRoute route = summary == null ? QueryRoute.plain() : QueryRoute.summary(summary);
    try (Querier querier = options.toQuerier(spec).via(route);
        OutputStream out = StandardOutput.bytes(spec)) {
      if (printSparql) {
        out.write(querier.toSparql(query).getBytes(UTF_8));
      } else {
        for (String term : querier.traverse(query)) {
          out.write(term.getBytes(UTF_8));
          out.write('\n');
        }
      }
    }
    return 0;
  }
}

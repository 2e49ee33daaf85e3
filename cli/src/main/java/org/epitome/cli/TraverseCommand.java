package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.epitome.io.storage.Storage;
import org.epitome.io.term.PrefixedNames;
import org.epitome.query.graph.Data;
import org.epitome.query.path.IriAbbreviations;
import org.epitome.query.path.PathParser;
import org.epitome.query.path.TermParser;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.traversal.SparqlPrinter;
import org.epitome.query.traversal.Traversal;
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
  public Integer call() throws IOException {
    if (!options.hasInput() && summary == null && !printSparql) {
      throw new ParameterException(spec.commandLine(), "give the data as INPUT, or a --summary");
    }
    Data data = options.data(spec);
    options.timeLimit().run(spec.commandLine().getOut(), out -> answer(data, out));
    return 0;
  }

  private void answer(Data data, OutputStream out) throws IOException {
    parse(IriAbbreviations.anyPrefix(options.base(spec))); // A slip shows before any file is read.
    OfferedSummary offered =
        summary == null ? null : new OfferedSummary(Storage.standard().locate(summary));
    Traversal traversal =
        parse(new IriAbbreviations(prefix -> namespace(prefix, data, offered), options.base(spec)));
    Explanation explanation = options.explanation(spec);
    if (printSparql) {
      String query =
          offered == null
              ? SparqlPrinter.forData(traversal)
              : SparqlPrinter.forSummary(traversal, offered, data, explanation);
      out.write(query.getBytes(UTF_8));
      return;
    }
    printSorted(
        offered == null
            ? traversal.on(data, explanation)
            : traversal.through(offered, data, explanation),
        out);
    AnswerOptions.noteLoading(data, explanation);
  }

  private Traversal parse(IriAbbreviations names) throws IOException {
    return new Traversal(
        TermParser.parse("--from", from, names), PathParser.parse("--path", path, names));
  }

  private @Nullable String namespace(String prefix, Data data, @Nullable OfferedSummary offered)
      throws IOException {
    String given = prefixes.getOrDefault(prefix, prefixes.get(prefix + ":"));
    if (given != null) {
      return given.replaceFirst("^<(.*)>$", "$1");
    }
    Map<String, String> declared = offered == null ? Map.of() : offered.facts().prefixes();
    return (data.isGiven() ? data.prefixes() : declared)
        .getOrDefault(prefix, PrefixedNames.WELL_KNOWN.get(prefix));
  }

  /** In the order of their bytes, which no locale changes. */
  private static void printSorted(List<String> terms, OutputStream out) throws IOException {
    byte[][] lines = new byte[terms.size()][];
    Arrays.setAll(lines, i -> terms.get(i).getBytes(UTF_8));
    Arrays.sort(lines, Arrays::compareUnsigned);
    OutputStream buffered = new BufferedOutputStream(out);
    for (byte[] line : lines) {
      buffered.write(line);
      buffered.write('\n');
    }
    buffered.flush();
  }
}

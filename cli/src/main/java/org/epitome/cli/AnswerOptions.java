package org.epitome.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.graph.StoredGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Explanation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code query} and {@code traverse} share: the data, a time limit and an explanation. */
final class AnswerOptions {
  @Parameters(
      paramLabel = "INPUT",
      description = {
        "RDF files, folders of them, or graphs stored by 'epitome load'.",
        "May be left out where a summary can answer alone."
      })
  private List<String> inputs = new ArrayList<>();

  @Option(names = "--explain", description = "Say on standard error how the answer was reached.")
  private boolean explain;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = TimeLimit.Converter.class,
      description = "Stop after this time, reading included: 30 (seconds), 500ms, 30s, 5m or 1h.")
  private TimeLimit timeLimit = TimeLimit.NONE;

  @Mixin private ReadingOptions reading;

  boolean hasInput() {
    return !inputs.isEmpty();
  }

  String base(CommandSpec command) {
    return command.findOption("--base").getValue();
  }

  TimeLimit timeLimit() {
    return timeLimit;
  }

  /** Finds the inputs, and leaves reading them to whoever needs the graph. */
  Data data(CommandSpec command) throws IOException {
    if (inputs.isEmpty()) {
      return Data.none();
    }
    GraphSource source = reading.open(command, inputs);
    return Data.lazy(
        () -> {
          FlatGraph graph =
              source.read(Runtime.getRuntime().availableProcessors(), ReadListener.NONE);
          reading.warn(source, command.commandLine().getErr());
          return graph;
        },
        source.stored().map(StoredGraph::info));
  }

  Explanation explanation(CommandSpec command) {
    PrintWriter err = command.commandLine().getErr();
    return new Explanation() {
      @Override
      public boolean isWanted() {
        return explain;
      }

      @Override
      public void note(String line) {
        if (explain) {
          err.println(Errors.printable(line));
        }
      }

      @Override
      public void warn(String line) {
        ResultTable.warn(List.of(line), err);
      }
    };
  }

  static void noteLoading(Data data, Explanation explanation) throws IOException {
    explanation.note(
        data.isRead()
            ? "data: loaded, " + Explanation.count(data.graph().nodeCount(), "node")
            : "data: not loaded");
  }
}

package org.epitome.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.epitome.api.Endpoint;
import org.epitome.api.EpitomeException;
import org.epitome.api.Kind;
import org.epitome.api.Server;
import org.epitome.api.Summarizer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Keep a graph open as a read-only SPARQL endpoint, with a live page.",
    footer = {
      "  epitome serve examples/library.ttl",
      "  epitome serve graph --summary out --port 8080 --timeout 10s",
      "  epitome serve --summary out"
    })
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      description = {
        "RDF files, folders of them, or graphs stored by 'epitome load'.",
        "May be left out to serve a summary alone."
      })
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--summary",
      paramLabel = "DIR",
      description = "A summary of the data (default: one is computed at the start).")
  private @Nullable String summary;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for any free one (default: ${DEFAULT-VALUE}).")
  private int port = Server.DEFAULT_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: 127.0.0.1). 0.0.0.0 lets other machines in.")
  private @Nullable String host;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name by which the server may be called. May be repeated.")
  private String[] names = {};

  @Option(
      names = "--cors",
      paramLabel = "ORIGIN",
      description = "Let the pages of an origin, or of '*', read answers. May be repeated.")
  private String[] origins = {};

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = TimeLimit.class,
      description = "Stop a query after this time, such as 500ms or 5m (default: 30s).")
  private @Nullable Duration timeout;

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "What a query may hold (default: a quarter of the free heap, up to 1g).")
  private @Nullable Long memory;

  @Option(
      names = "--max-query-size",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "The longest text of a query (default: 1m).")
  private @Nullable Long querySize;

  @Mixin private DatasetOptions dataset;

  @Option(
      names = "--type-property",
      paramLabel = "IRI",
      description = "Without --summary: gives a type, besides rdf:type. May be repeated.")
  private String[] typeProperties = {};

  @Option(
      names = "--subclass-property",
      paramLabel = "IRI",
      description = "Without --summary: gives a superclass. May be repeated.")
  private String[] subclassProperties = {};

  @Mixin private LabelOptions labels;

  @Mixin private ReadingOptions reading;

  @Option(names = Logging.VERBOSE, description = "Log each request on standard error.")
  private boolean verbose;

  @Override
  public Integer call() throws EpitomeException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Server server = Errors.asUsage(spec, this::server);
    server.onWarning(line -> ResultTable.warn(List.of(line), err));
    if (Boolean.getBoolean("epitome.terminal") && !verbose && !inputs.isEmpty()) {
      err.println(summary == null ? "Reading and summarizing…" : "Reading…");
    }
    try (Endpoint endpoint = server.start()) {
      new ResultTable()
          .row(
              inputs.isEmpty() ? "summary of" : "graph",
              ResultTable.size(endpoint.summary().triples(), endpoint.summary().nodes()))
          .row("page", endpoint.page().toString())
          .row("endpoint", endpoint.sparql().toString())
          .row("to stop", "press Ctrl-C")
          .warnings(
              endpoint.isLocal()
                  ? List.of()
                  : List.of("whoever can reach this port can read all that is served"))
          .print(out, err);
      out.flush();
      endpoint.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  private Server server() {
    if (inputs.isEmpty() && summary == null) {
      throw new IllegalArgumentException("Missing required parameter: 'INPUT'");
    }
    Server server =
        inputs.isEmpty()
            ? Server.withoutData()
                .requireGraphs(reading.graphs())
                .base(spec.findOption("--base").getValue())
            : Server.of(reading.toInput(inputs)).title(InputOptions.title(inputs));
    if (summary == null) {
      server.summarizer(summarizer());
    } else if (labels.isGiven() || typeProperties.length + subclassProperties.length > 0) {
      throw new IllegalArgumentException(
          "--type-property, --subclass-property, --lang and --labels are for computing a summary,"
              + " and do not go with --summary");
    } else if (inputs.isEmpty()) {
      server.summary(summary).title(InputOptions.title(List.of(summary)));
    } else {
      server.summary(summary);
    }
    if (host != null) {
      server.host(host);
    }
    if (timeout != null) {
      server.timeout(timeout);
    }
    if (memory != null) {
      server.maxMemory(memory);
    }
    if (querySize != null) {
      server.maxQuerySize(querySize);
    }
    return dataset.applyTo(server).port(port).allowHosts(names).allowOrigins(origins);
  }

  private Summarizer summarizer() {
    Summarizer summarizer =
        Summarizer.of(Kind.TYPED_STRONG)
            .typeProperties(typeProperties)
            .subclassProperties(subclassProperties);
    labels.applyTo(summarizer::languages, summarizer::labels);
    return summarizer;
  }
}

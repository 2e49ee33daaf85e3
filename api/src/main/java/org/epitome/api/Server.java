package org.epitome.api;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.epitome.io.InputException;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.query.dataset.InputDataset;
import org.epitome.query.graph.Data;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.server.graph.ServedGraph;
import org.epitome.server.http.Access;
import org.epitome.server.limits.QueryLimits;
import org.jspecify.annotations.Nullable;

/**
 * Starts a read-only SPARQL endpoint with the live page of a graph.
 *
 * <pre>{@code
 * try (Endpoint endpoint = Server.of(Input.of("graph.nt")).port(0).start()) {
 *   System.out.println(endpoint.sparql());
 *   endpoint.await();
 * }
 * }</pre>
 */
public final class Server {
  /** The port unless another is set. */
  public static final int DEFAULT_PORT = 3030;

  private static final int LAST_PORT = 65_535;
  private static final int LONGEST_QUERY = 1 << 28;

  private interface Stored {
    Summary open() throws EpitomeException;
  }

  private final @Nullable Input input;
  private @Nullable Stored summary;
  private boolean standardDataset;
  private boolean saturate;
  private String[] graphs = {};
  private Summarizer summarizer = Summarizer.of(Kind.TYPED_STRONG);
  private HadoopSettings hadoop = HadoopSettings.standard();
  private String base;
  private String title = "Graph";
  private String host = "127.0.0.1";
  private int port = DEFAULT_PORT;
  private Set<String> names = Set.of();
  private Set<String> origins = Set.of();
  private Duration timeout = Duration.ofSeconds(30);
  private int querySize = 1 << 20;
  private OptionalLong memory = OptionalLong.empty();
  private Consumer<String> warnings = warning -> {};

  private Server(@Nullable Input input, String base) {
    this.input = input;
    this.base = base;
  }

  /** Serves a graph. Unless a {@link #summary} is set, one is computed at the start. */
  public static Server of(Input input) {
    return new Server(input, input.base());
  }

  /** Serves a {@link #summary} alone. Queries that it cannot answer are refused. */
  public static Server withoutData() {
    return new Server(null, Input.DEFAULT_BASE);
  }

  /** Sets the stored summary of the graph, by a path or a URI of a Hadoop file system. */
  public Server summary(String folder) {
    summary = () -> Summary.open(folder, hadoop);
    return this;
  }

  public Server summary(Summary stored) {
    summary = () -> stored;
    return this;
  }

  /** Sets what computes the summary if none is set. It is kept in a temporary folder. */
  public Server summarizer(Summarizer computing) {
    summarizer = computing;
    return this;
  }

  /** As {@link Querier#standardDataset}. The summary and the page are of that default graph. */
  public Server standardDataset(boolean standard) {
    standardDataset = standard;
    return this;
  }

  /**
   * Answers on all that the RDFS schema implies. A stored summary must be a saturated one, and a
   * {@link #summarizer} is set to saturate.
   */
  public Server saturate(boolean implied) {
    saturate = implied;
    return this;
  }

  /** As {@link Querier#requireGraphs}, for a server without data. */
  public Server requireGraphs(String... iris) {
    Arrays.stream(iris).forEach(Input::graphTerm);
    graphs = iris.clone();
    return this;
  }

  /** Sets how {@code hdfs://} paths are found. */
  public Server hadoop(HadoopSettings settings) {
    hadoop = settings;
    return this;
  }

  /** Sets what the relative IRIs of queries resolve against. The default is the input's base. */
  public Server base(String iri) {
    base = iri;
    return this;
  }

  /** Sets the heading of the page. */
  public Server title(String heading) {
    title = heading;
    return this;
  }

  /**
   * Sets the name or address to listen on. The default is 127.0.0.1. Whoever can reach it can read
   * the whole graph.
   */
  public Server host(String nameOrAddress) {
    if (nameOrAddress.isBlank()) {
      throw new IllegalArgumentException("the host is empty");
    }
    host = nameOrAddress;
    return this;
  }

  /** Sets the port; with 0, any free one. */
  public Server port(int number) {
    if (number < 0 || number > LAST_PORT) {
      throw new IllegalArgumentException("the port must be 0 to 65535, not " + number);
    }
    port = number;
    return this;
  }

  /** Sets further names that a request's Host header may have, such as that of a proxy. */
  public Server allowHosts(String... hostNames) {
    names = checked(hostNames, "[\\w.-]+", "host name without a port, such as data.example.org");
    return this;
  }

  /**
   * Lets the pages of these origins, such as {@code https://example.org}, read answers; with {@code
   * *}, all pages. By default no CORS header is sent.
   */
  public Server allowOrigins(String... webOrigins) {
    origins =
        checked(webOrigins, "\\*|[a-z][\\w+.-]*://[^/\\s]+", "origin, such as https://example.org");
    return this;
  }

  private static Set<String> checked(String[] values, String form, String what) {
    Set<String> plain =
        Arrays.stream(values)
            .map(value -> value.toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
            .collect(Collectors.toUnmodifiableSet());
    for (String value : plain) {
      if (!value.matches(form)) {
        throw new IllegalArgumentException("'" + value + "' is no " + what);
      }
    }
    return plain;
  }

  /** Sets the time after which a query is stopped. The default is 30 seconds. */
  public Server timeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the timeout must be more than 0, not " + limit);
    }
    timeout = limit;
    return this;
  }

  /** Sets how many bytes the text of a query may have. The default is 1 MB. */
  public Server maxQuerySize(long bytes) {
    if (bytes < 1 || bytes > LONGEST_QUERY) {
      throw new IllegalArgumentException("a query's size must be 1 byte to 256 MB, not " + bytes);
    }
    querySize = (int) bytes;
    return this;
  }

  /**
   * Sets how many bytes a query may hold, its answer included. The default is a quarter of the heap
   * that the graph leaves free, up to 1 GB. More than half of that heap is never granted.
   */
  public Server maxMemory(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("a query's memory must be more than 0, not " + bytes);
    }
    memory = OptionalLong.of(bytes);
    return this;
  }

  /** Sets who hears what reading found, and of limits that cannot be granted. */
  public Server onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** Reads the graph and its summary, and returns once requests are answered. */
  public Endpoint start() throws EpitomeException {
    if (input == null && summary == null) {
      throw new IllegalStateException("a server without data needs a summary");
    }
    try {
      Access access = access();
      access.checkFree();
      Querier querier = input == null ? Querier.withoutData() : Querier.of(input);
      querier.base(base).hadoop(hadoop).onWarning(warnings).standardDataset(standardDataset);
      ServedSummary served =
          summary == null ? computed(querier) : new ServedSummary(summary.open(), null);
      try {
        return listen(served, open(served.summary(), querier), access);
      } catch (IOException | EpitomeException | RuntimeException | Error e) {
        served.close();
        throw e;
      }
    } catch (IOException e) {
      throw Calls.failure("cannot start the server", e);
    } catch (NoClassDefFoundError e) {
      throw new EpitomeException(
          "the server's libraries are not on the class path: add org.epitome:epitome-server. The job jar has none of them",
          e);
    }
  }

  private ServedSummary computed(Querier querier) throws IOException, EpitomeException {
    InputDataset dataset = querier.load().dataset().orElseThrow();
    if (saturate) {
      summarizer.saturate(Saturation.DIRECT);
    }
    ServedSummary served = ServedSummary.compute(summarizer, dataset, hadoop);
    served.summary().warnings().forEach(warnings);
    served
        .summary()
        .suggestedTypeProperty()
        .ifPresent(name -> warnings.accept("to see classes, try --type-property " + name));
    return served;
  }

  private ServedGraph open(Summary stored, Querier querier) throws IOException, EpitomeException {
    if (saturate && stored.saturation().isEmpty()) {
      throw new InputException(stored.folder() + " was made without --saturate");
    }
    querier.via(QueryRoute.summary(stored)).saturate(saturate).requireGraphs(graphs).load();
    Data data = querier.data();
    if (!new OfferedSummary(stored.folder()).describes(data)) {
      throw new InputException(
          stored.folder() + " was built from other data; without --summary, one is computed");
    }
    if (data.isGiven()) {
      data.graph().edges(false); // Builds the indexes before the free heap is measured.
    }
    return new ServedGraph(
        title,
        base,
        stored.folder(),
        ProfileFolder.read(stored.folder()),
        data,
        saturate,
        !standardDataset,
        querier.evaluator());
  }

  private Endpoint listen(ServedSummary served, ServedGraph graph, Access access)
      throws IOException {
    Endpoint endpoint =
        new Endpoint(served, graph, access, new QueryLimits(querySize, timeout, memory));
    if (endpoint.maxMemory() < memory.orElse(0)) {
      warnings.accept(
          "the heap leaves room for only "
              + QueryLimits.inWords(endpoint.maxMemory())
              + " a query");
    }
    return endpoint;
  }

  private Access access() throws IOException {
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new InputException("cannot listen on " + host + ": there is no such host", e);
    }
    Set<String> admitted = new HashSet<>(names);
    admitted.add(host.toLowerCase(Locale.ROOT));
    return new Access(address, port, admitted, origins);
  }
}

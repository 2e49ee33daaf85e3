package org.epitome.io.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.epitome.io.InputException;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.files.InputNames;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.files.RdfReader;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.riot.GraphTriples;
import org.epitome.io.storage.Location;
import org.epitome.io.term.BlankNodes;
import org.epitome.io.term.TermSlice;
import org.jspecify.annotations.Nullable;

/**
 * What a command was given to read: RDF files, folders of them and encoded graphs, in any mix; or
 * else a graph that Jena holds.
 */
public final class GraphSource {
  private static final int SHARDS_ALWAYS_GRANTED = 512;

  private final List<RdfFile> files;
  private final List<StoredGraph> graphs;
  private final @Nullable Graph inMemory;
  private final ReadOptions options;
  private final Findings findings;
  private boolean wasRead;

  private GraphSource(
      List<RdfFile> files,
      List<StoredGraph> graphs,
      @Nullable Graph inMemory,
      ReadOptions options,
      Findings findings) {
    this.files = files;
    this.graphs = graphs;
    this.inMemory = inMemory;
    this.options = options;
    this.findings = findings;
  }

  /** Sorts the inputs out and checks that they exist, without reading them. */
  public static GraphSource of(List<Location> inputs, ReadOptions options) throws IOException {
    List<Location> rdf = new ArrayList<>();
    Map<String, StoredGraph> graphs = new TreeMap<>();
    for (Location input : inputs) {
      if (StoredGraph.isAt(input)) {
        graphs.put(input.resolved().address(), StoredGraph.open(input));
      } else {
        rdf.add(input);
      }
    }
    Findings findings = new Findings();
    return new GraphSource(
        InputNames.files(rdf, findings), List.copyOf(graphs.values()), null, options, findings);
  }

  public static GraphSource of(Graph graph, ReadOptions options) {
    return new GraphSource(List.of(), List.of(), graph, options, new Findings());
  }

  /** Whether this is a graph that Jena holds, which no other process can read. */
  public boolean isInMemory() {
    return inMemory != null;
  }

  public List<RdfFile> files() {
    return files;
  }

  public List<StoredGraph> graphs() {
    return graphs;
  }

  public ReadOptions options() {
    return options;
  }

  /** Where whoever reads the files reports what it found, and from where the user hears of it. */
  public Findings findings() {
    return findings;
  }

  /** The encoded graph, if that is all there is and so nothing needs encoding. */
  public Optional<StoredGraph> stored() {
    return files.isEmpty() && graphs.size() == 1 ? Optional.of(graphs.get(0)) : Optional.empty();
  }

  /**
   * What reading kept or passed over that the user should hear of. Complete after {@link #read}.
   */
  public List<String> warnings() {
    return findings.messages(null);
  }

  /**
   * How many of the wanted shards a graph of about so many triples gets, with a warning if not all.
   * Each shard has a list for every other, and these must not outweigh the triples.
   */
  public int grantedShards(int wanted, long triples) {
    int most = (int) Math.max(SHARDS_ALWAYS_GRANTED, Math.sqrt((double) triples));
    if (wanted > most) {
      findings.note(
          "made %d shards, not %d: more would take more memory than a graph of this size itself"
              .formatted(most, wanted));
    }
    return Math.min(wanted, most);
  }

  /** Reads everything into one piece. */
  public FlatGraph read(int threads, ReadListener listener) throws IOException {
    return read(threads, listener, UnaryOperator.identity());
  }

  /** The same, where {@code tap} puts a sink of its own before each thread's, in turn. */
  public FlatGraph read(int threads, ReadListener listener, UnaryOperator<TripleSink> tap)
      throws IOException {
    if (stored().isPresent()) {
      return FlatGraph.join(stored().get(), threads);
    }
    GraphLoader loader = new GraphLoader(threads, listener::triplesRead);
    feed(
        loader.sinks().stream().map(tap).toList(),
        listener,
        (graph, replay) -> replay.whole(FlatGraph.join(graph, threads)));
    return loader.finish();
  }

  /** Gives all triples to the sinks, one for each thread. */
  void feed(List<? extends TripleSink> sinks, ReadListener listener, Replay.Way way)
      throws IOException {
    parse(sinks, byteCounter(listener));
    for (int i = 0; i < graphs.size(); i++) {
      way.replay(graphs.get(i), replay(i, sinks.get(0)));
    }
    listener.parsed();
  }

  /**
   * Reads only the files and encoded graphs that some parts of this source have. Blank nodes get
   * the labels that they have when everything is read. No input may be a pipe.
   */
  public FlatGraph readOnly(List<GraphSource> parts, int threads) throws IOException {
    Set<String> wanted = new HashSet<>();
    for (GraphSource part : parts) {
      for (RdfFile file : part.files) {
        wanted.add(file.location().resolved().address());
      }
      for (StoredGraph graph : part.graphs) {
        wanted.add(graph.folder().resolved().address());
      }
    }
    List<RdfFile> chosen = new ArrayList<>();
    for (RdfFile file : files) {
      if (wanted.contains(file.location().resolved().address())) {
        chosen.add(file);
      }
    }
    GraphLoader loader = new GraphLoader(threads, read -> {});
    RdfReader.read(chosen, options, loader.sinks(), findings, bytes -> {});
    for (int i = 0; i < graphs.size(); i++) {
      if (wanted.contains(graphs.get(i).folder().resolved().address())) {
        FlatGraph graph = FlatGraph.join(graphs.get(i), threads);
        if (wanted.size() == 1 && !hasTermsToScope(graph)) {
          return graph;
        }
        replay(i, loader.sinks().get(0)).whole(graph);
      }
    }
    return loader.finish();
  }

  private static boolean hasTermsToScope(FlatGraph graph) {
    TermSlice text = new TermSlice();
    return IntStream.range(0, graph.nodes().size())
        .mapToObj(node -> graph.nodes().text(node, text))
        .anyMatch(term -> !term.isIri() && !term.isLiteral());
  }

  private LongConsumer byteCounter(ReadListener listener) throws IOException {
    long total = 0;
    for (RdfFile file : files) {
      if (file.isStream()) {
        return more -> {};
      }
      total += file.location().size();
    }
    double whole = (double) Math.max(1, total);
    AtomicLong read = new AtomicLong();
    return more -> listener.shareRead(Math.min(1, read.addAndGet(more) / whole));
  }

  private void parse(List<? extends TripleSink> sinks, LongConsumer bytes) throws IOException {
    if (wasRead && files.stream().anyMatch(RdfFile::isStream)) {
      throw new InputException("this needs to read its input twice, so that cannot be a pipe");
    }
    Findings found = wasRead ? new Findings() : findings;
    wasRead = true;
    if (inMemory != null) {
      GraphTriples.read(inMemory, options, sinks.get(0), found);
    } else if (!RdfReader.read(files, options, sinks, found, bytes) && graphs.isEmpty()) {
      throw new InputException(
          String.join(
              "; ",
              Stream.concat(Stream.of("the input holds no RDF files"), warnings().stream())
                  .toList()));
    }
  }

  private Replay replay(int graph, TripleSink sink) {
    String scope = "e" + graph;
    return new Replay(sink, term -> scoped(term, scope));
  }

  /** Keeps an encoded graph's blank nodes, also in triple terms, apart from other inputs'. */
  private TermSlice scoped(TermSlice term, String scope) {
    if (term.isIri() || term.isLiteral()) {
      return term;
    }
    return term.set(
        BlankNodes.relabel(term.toString(), label -> isShared(label) ? label : scope + label));
  }

  private boolean isShared(String label) {
    return options.sharedBlankNodes() && label.startsWith(BlankNodeScope.SHARED);
  }
}

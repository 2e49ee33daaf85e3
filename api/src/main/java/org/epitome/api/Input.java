package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.files.InputNames;
import org.epitome.io.rdf.problem.GraphCensus;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The graph to read: the union of RDF files, folders of them, and graphs stored by a loader; or a
 * Jena graph.
 */
public final class Input {
  /** What relative IRIs resolve against unless another base is set. */
  public static final String DEFAULT_BASE = ReadOptions.DEFAULT_BASE;

  /** What {@link #graphs} takes for the triples that are in no named graph. */
  public static final String DEFAULT_GRAPH = GraphCensus.DEFAULT;

  private final List<String> names;
  private final @Nullable Graph graph;
  private final Map<String, String> contexts = new TreeMap<>();
  private String base = ReadOptions.DEFAULT_BASE;
  private Set<String> graphs = Set.of();
  private boolean sharedBlankNodes;
  private @Nullable Syntax syntax;
  private Charset encoding = UTF_8;
  private boolean strict;
  private boolean skipErrors;
  private boolean fetchContexts;
  private Consumer<String> warnings = warning -> {};

  private Input(List<String> names, @Nullable Graph graph) {
    if (names.isEmpty() && graph == null) {
      throw new IllegalArgumentException("there is no input");
    }
    this.names = List.copyOf(names);
    this.graph = graph;
  }

  /** Takes paths, globs, URIs such as {@code hdfs://host/graph.nt}, and "-" for standard input. */
  public static Input of(String... names) {
    return new Input(List.of(names), null);
  }

  public static Input of(Path... paths) {
    return new Input(Arrays.stream(paths).map(Path::toString).toList(), null);
  }

  /**
   * Takes the triples that a Jena graph has when a run reads it, on the caller's thread and so in
   * the caller's transaction. For a cluster it is encoded here.
   */
  public static Input of(Graph graph) {
    return new Input(List.of(), requireNonNull(graph));
  }

  /** Sets what relative IRIs resolve against. The default is {@code http://epitome.invalid/}. */
  public Input base(String iri) {
    if (!iri.matches("[a-zA-Z][a-zA-Z0-9+.-]*:[^\\s<>\"{}|^`\\\\]*")) {
      throw new IllegalArgumentException("the base is not an absolute IRI: " + iri);
    }
    base = iri;
    return this;
  }

  /**
   * Reads only these graphs of the files, given by their IRIs or as {@link #DEFAULT_GRAPH}. With
   * none, as by default, all are read. A result records the choice. A stored graph keeps no names,
   * so a run refuses to choose from one.
   */
  public Input graphs(String... iris) {
    graphs = Arrays.stream(iris).map(Input::graphTerm).collect(Collectors.toUnmodifiableSet());
    return this;
  }

  static String graphTerm(String name) {
    if (name.equals(DEFAULT_GRAPH)) {
      return name;
    }
    String iri =
        name.startsWith("<") && name.endsWith(">") ? name.substring(1, name.length() - 1) : name;
    if (!Iris.hasScheme(iri)) {
      throw new IllegalArgumentException(
          "a graph is named by an absolute IRI, or is 'default'; not '" + name + "'");
    }
    return Terms.iri(iri);
  }

  /** Lets a blank node label mean the same node in every file, for one dump cut into parts. */
  public Input sharedBlankNodes(boolean shared) {
    sharedBlankNodes = shared;
    return this;
  }

  /**
   * Sets the syntax of all files: nt, nq, ttl, trig, rdfxml, trix, jsonld, ndjsonld, rdfjson,
   * thrift or protobuf. By default each file's name and content tell it.
   */
  public Input format(String name) {
    syntax = Syntax.named(name);
    return this;
  }

  /** Sets the encoding of files that do not name their own. The default is UTF-8. */
  public Input encoding(Charset charset) {
    encoding = charset;
    return this;
  }

  /** The same by its name, such as {@code windows-1252}. */
  public Input encoding(String name) {
    return encoding(ReadOptions.encodingNamed(name));
  }

  /** Refuses what the specification of a syntax does, such as a space in an IRI. */
  public Input strict(boolean refuse) {
    strict = refuse;
    return this;
  }

  /** Goes on past bad statements and files, and lists them in the result's {@code rejected.tsv}. */
  public Input skipErrors(boolean skip) {
    skipErrors = skip;
    return this;
  }

  /** Lets JSON-LD files load their remote contexts over HTTP. Nothing else is ever fetched. */
  public Input fetchContexts(boolean fetch) {
    fetchContexts = fetch;
    return this;
  }

  /**
   * Lets a file stand in for the JSON-LD context at a URL, which is then not fetched. The file is
   * read where the run starts, also for a cluster.
   */
  public Input context(String url, String file) {
    if (url.isEmpty() || file.isEmpty()) {
      throw new IllegalArgumentException("a context needs a URL and a file that stands in for it");
    }
    contexts.put(url, file);
    return this;
  }

  public Input context(String url, Path file) {
    return context(url, file.toString());
  }

  /**
   * Sets who hears, in a few lines at the end of a run, what reading kept, skipped or passed over.
   */
  public Input onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  void warn(String warning) {
    warnings.accept(warning);
  }

  /** The places that were named; none for a Jena graph. */
  List<Location> locate(Storage storage) throws IOException {
    return InputNames.locate(names, storage);
  }

  String base() {
    return base;
  }

  ReadOptions options(Storage storage) throws IOException {
    return new ReadOptions(
        base,
        sharedBlankNodes,
        syntax,
        encoding,
        strict,
        skipErrors,
        RemoteContexts.read(contexts, fetchContexts, storage),
        graphs);
  }

  /** Finds and checks the input for one run, without reading it. */
  GraphSource open(Storage storage) throws IOException {
    ReadOptions options = options(storage);
    GraphSource source =
        graph == null ? GraphSource.of(locate(storage), options) : GraphSource.of(graph, options);
    if (!graphs.isEmpty()) {
      if (source.isInMemory()) {
        throw new InputException("a Jena graph has no named graphs to choose from");
      }
      if (!source.graphs().isEmpty()) {
        throw new InputException(
            "--graph needs the names of graphs, but " + source.graphs().get(0).lacksNames());
      }
      source.findings().choseGraphs(graphs);
    }
    return source;
  }
}

package org.epitome.io.rdf;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.epitome.io.rdf.problem.GraphCensus;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.TermSlice;
import org.jspecify.annotations.Nullable;

/**
 * Stands between one thread's parsers and its sink. It passes on the statements of the graphs that
 * the options choose, and counts them by graph.
 */
public final class GraphChoice implements TripleSink {
  /** What Jena calls the default graph, and sometimes writes into files. */
  private static final Set<String> JENA_DEFAULTS =
      Set.of("<urn:x-arq:DefaultGraph>", "<urn:x-arq:DefaultGraphNode>");

  private static final int GRAPHS_PER_REPORT = 1 << 13;

  private final Set<String> chosen;
  private final boolean readsDefault;
  private final TripleSink sink;
  private final ProblemSink problems;
  private final Hasher hasher = new Hasher();
  private final Map<Hash128, Seen> seen = new HashMap<>();
  private @Nullable Seen last;
  private long unnamed;
  private long named;

  public GraphChoice(ReadOptions options, TripleSink sink, ProblemSink problems) {
    this.chosen = options.graphs();
    this.readsDefault = chosen.isEmpty() || chosen.contains(GraphCensus.DEFAULT);
    this.sink = sink;
    this.problems = problems;
  }

  @Override
  public void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
    if (readsDefault) {
      unnamed++;
      sink.triple(subject, property, object);
    }
  }

  @Override
  public void quad(TermSlice subject, TermSlice property, TermSlice object, TermSlice graph)
      throws IOException {
    Seen own = find(graph);
    if (own.isDefault) {
      triple(subject, property, object);
    } else if (own.isChosen) {
      own.statements++;
      if (++named <= GraphCensus.MOST_COMPARED) {
        own.hashes.add((hash(subject) * 31 + hash(property)) * 1_000_003 + hash(object));
      }
      sink.quad(subject, property, object, graph);
    }
  }

  private long hash(TermSlice term) {
    return term.hashWith(hasher).high();
  }

  private Seen find(TermSlice graph) throws IOException {
    Seen own = last;
    if (own == null
        || !Arrays.equals(
            own.text, 0, own.text.length, graph.bytes(), graph.start(), graph.end())) {
      if (seen.size() == GRAPHS_PER_REPORT) {
        report();
      }
      graph.hashWith(hasher);
      own = seen.computeIfAbsent(new Hash128(hasher.high(), hasher.low()), key -> new Seen(graph));
      last = own;
    }
    return own;
  }

  @Override
  public void prefix(String prefix, String iri) throws IOException {
    sink.prefix(prefix, iri);
  }

  /** Hands over what was counted since the last time. To be called after the last statement. */
  public void report() throws IOException {
    if (unnamed > 0) {
      problems.counted(new GraphCensus.Part(GraphCensus.DEFAULT, unnamed, new LongArrayList()));
    }
    for (Seen graph : seen.values()) {
      if (graph.statements > 0) {
        problems.counted(new GraphCensus.Part(graph.name, graph.statements, graph.hashes));
      }
    }
    unnamed = 0;
    seen.clear();
    last = null;
  }

  private final class Seen {
    final byte[] text;
    final String name;
    final boolean isDefault;
    final boolean isChosen;
    final LongArrayList hashes = new LongArrayList();
    long statements;

    Seen(TermSlice graph) {
      text = Arrays.copyOfRange(graph.bytes(), graph.start(), graph.end());
      name = graph.toString();
      isDefault = JENA_DEFAULTS.contains(name);
      isChosen = chosen.isEmpty() || chosen.contains(name);
    }
  }
}

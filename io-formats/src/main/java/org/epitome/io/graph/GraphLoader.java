package org.epitome.io.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermTable;

/** Encodes triples in this process: numbers the terms, groups by subject and drops repeats. */
public final class GraphLoader {
  private final NodeDictionary dictionary = new NodeDictionary();
  private final List<TripleBuffer> buffers = new ArrayList<>();

  /**
   * Prepares for the given number of threads.
   *
   * @param progress told now and then, from any thread, how many more triples were read
   */
  public GraphLoader(int threads, LongConsumer progress) {
    for (int i = 0; i < threads; i++) {
      buffers.add(new TripleBuffer(dictionary, progress));
    }
  }

  /** Where the triples go: one sink for each thread. */
  public List<? extends TripleSink> sinks() {
    return buffers;
  }

  /** Builds the graph, once, after the last triple. */
  public FlatGraph finish() throws IOException {
    int threads = buffers.size();
    for (TripleBuffer buffer : buffers) {
      buffer.flush();
    }
    TermTable nodes = dictionary.sort(threads);
    TermCollector allProperties = new TermCollector();
    Map<String, String> prefixes = new TreeMap<>();
    int[][] propertyIds = new int[threads][];
    for (int i = 0; i < threads; i++) {
      propertyIds[i] = allProperties.addAll(buffers.get(i).properties);
      buffers.get(i).prefixes.forEach((name, iri) -> GraphInfo.addPrefix(prefixes, name, iri));
    }
    int[] propertyOrder = allProperties.hashes().sortedOrder();
    int[] propertyRanks = Groups.ranks(propertyOrder);
    for (int[] ids : propertyIds) {
      Arrays.setAll(ids, i -> propertyRanks[ids[i]]);
    }
    TermTable properties = allProperties.toTable(propertyOrder);

    Adjacency[] parts = new Adjacency[NodeDictionary.STRIPES];
    Hash128[] fingerprints = new Hash128[parts.length];
    Parallel.forEach(
        parts.length,
        threads,
        stripe -> {
          parts[stripe] = group(stripe, propertyIds);
          fingerprints[stripe] =
              GraphInfo.fingerprint(
                  parts[stripe],
                  nodes.hashes(),
                  dictionary.firstNode(stripe),
                  properties.hashes(),
                  nodes.hashes());
        });
    return new FlatGraph(
        nodes,
        properties,
        Adjacency.concat(Arrays.asList(parts)),
        Arrays.stream(fingerprints).reduce(new Hash128(0, 0), Hash128::plus),
        prefixes);
  }

  private Adjacency group(int stripe, int[][] propertyIds) {
    List<List<int[]>> blocks = buffers.stream().map(buffer -> buffer.take(stripe)).toList();
    long ints = blocks.stream().flatMap(List::stream).mapToLong(block -> block.length).sum();
    int[] sources = new int[Math.toIntExact(ints / 3)];
    long[] packed = new long[sources.length];
    int firstNode = dictionary.firstNode(stripe);
    int count = 0;
    for (int thread = 0; thread < blocks.size(); thread++) {
      int[] properties = propertyIds[thread];
      for (int[] block : blocks.get(thread)) {
        for (int at = 0; at < block.length; at += 3) {
          sources[count] = dictionary.node(block[at]) - firstNode;
          packed[count++] =
              Adjacency.pack(properties[block[at + 1]], dictionary.node(block[at + 2]));
        }
      }
    }
    return Adjacency.of(dictionary.firstNode(stripe + 1) - firstNode, sources, packed);
  }
}

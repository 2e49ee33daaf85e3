package org.epitome.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epitome.io.term.Vocabulary;

/**
 * Writes a graph of the kind that paraDis was published on. Its 484 classes form a tree, and a node
 * has the five on the path to one of its leaves. A property links two subtrees, and popular
 * classes, properties and targets are far more frequent than the rest.
 */
final class KnowledgeGraph {
  /** The classes on each level of the tree. */
  private static final int[] CLASSES = {4, 12, 36, 108, 324};

  private static final int LEAVES = CLASSES[CLASSES.length - 1];
  private static final int PROPERTIES = 200;
  private static final int EDGES_PER_NODE = 3;
  private static final String BASE = "<http://kg.example/";

  private final int nodes;
  private final SplittableRandom random = new SplittableRandom(1);

  // The nodes are numbered leaf by leaf, so that those of any class lie in one range.
  private final int[] firstNodes = new int[LEAVES + 1];

  private KnowledgeGraph(int nodes) {
    this.nodes = nodes;
    double[] weights =
        IntStream.range(0, LEAVES)
            .mapToDouble(leaf -> 1 / (3.0 + random.nextInt(LEAVES)))
            .toArray();
    Arrays.parallelPrefix(weights, Double::sum);
    for (int leaf = 0; leaf < LEAVES; leaf++) {
      firstNodes[leaf + 1] = (int) Math.round(nodes * weights[leaf] / weights[LEAVES - 1]);
    }
  }

  /** As N-Triples, with three edges for each node before repeats are dropped. */
  static void write(int nodes, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      KnowledgeGraph graph = new KnowledgeGraph(nodes);
      graph.writeTypes(out);
      graph.writeEdges(out);
    }
  }

  private void writeTypes(Writer out) throws IOException {
    for (int leaf = 0; leaf < LEAVES; leaf++) {
      for (int node = firstNodes[leaf]; node < firstNodes[leaf + 1]; node++) {
        for (int level = 0; level < CLASSES.length; level++) {
          int type = leaf * CLASSES[level] / LEAVES;
          out.write(
              BASE
                  + node
                  + "> "
                  + Vocabulary.TYPE
                  + " "
                  + BASE
                  + "C"
                  + level
                  + "-"
                  + type
                  + "> .\n");
        }
      }
    }
  }

  private void writeEdges(Writer out) throws IOException {
    double total = IntStream.range(0, PROPERTIES).mapToDouble(KnowledgeGraph::weight).sum();
    for (int property = 0; property < PROPERTIES; property++) {
      // Frequent properties belong to general classes.
      int[] sources = range(property < PROPERTIES / 10 ? 0 : 1 + random.nextInt(2));
      int[] targets = range(random.nextInt(CLASSES.length - 1));
      for (long left = Math.round(EDGES_PER_NODE * (double) nodes * weight(property) / total);
          left > 0;
          left--) {
        int source = random.nextInt(sources[0], sources[1]);
        int target =
            targets[0] + (int) ((targets[1] - targets[0]) * Math.pow(random.nextDouble(), 4));
        out.write(BASE + source + "> " + BASE + "p" + property + "> " + BASE + target + "> .\n");
      }
    }
  }

  private static double weight(int property) {
    return 1 / (2.0 + property);
  }

  /** The first node of some class on a level, and the one after its last. */
  private int[] range(int level) {
    int leaves = LEAVES / CLASSES[level];
    int first = leaves * random.nextInt(CLASSES[level]);
    return new int[] {firstNodes[first], firstNodes[first + leaves]};
  }
}

package org.epitome.io.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EdgeRunsTest {
  private record Edge(int place, int property, int target, long valueCount) {}

  @Property(tries = 60, seed = "1")
  void runsHoldWhatAPlainWalkFindsAlsoWhereANodeFillsSeveral(@ForAll long seed) {
    Random random = new Random(seed);
    int nodeCount = 1 + random.nextInt(200);
    int[] sources =
        IntStream.range(0, nodeCount)
            .flatMap(
                node ->
                    IntStream.range(
                            0, random.nextInt(random.nextInt(30) == 0 ? 3 * EdgeRuns.MOST : 4))
                        .map(i -> node))
            .toArray();
    long[] packed =
        IntStream.range(0, sources.length)
            .mapToLong(i -> Adjacency.pack(random.nextInt(random.nextBoolean() ? 2 : 300), i))
            .toArray();
    Adjacency edges = Adjacency.of(nodeCount, sources, packed);
    int[] nodes = random.ints(nodeCount, 0, nodeCount).toArray();
    EdgeRuns runs = new EdgeRuns(edges, nodes);

    for (int from = 0, to; from < nodes.length; from = to) {
      to = from + random.nextInt(nodes.length - from + 1);
      List<Edge> found = new ArrayList<>();
      for (runs.begin(from, to); runs.next(); ) {
        for (int i = 0; i < runs.size(); i++) {
          found.add(new Edge(runs.place(i), runs.property(i), runs.target(i), runs.valueCount(i)));
        }
      }
      List<Edge> expected =
          IntStream.range(from, to)
              .boxed()
              .flatMap(place -> walk(edges, nodes[place], place))
              .toList();
      assertThat(found).isEqualTo(expected);
      assertThat(runs.subjects()).isEqualTo(expected.stream().map(Edge::place).distinct().count());
    }
  }

  private static Stream<Edge> walk(Adjacency edges, int node, int place) {
    List<Integer> properties =
        IntStream.range(edges.start(node), edges.end(node)).mapToObj(edges::property).toList();
    return IntStream.range(0, properties.size())
        .mapToObj(
            i -> {
              int property = properties.get(i);
              int count =
                  properties.lastIndexOf(property) == i
                      ? Collections.frequency(properties, property)
                      : 0;
              return new Edge(place, property, edges.target(edges.start(node) + i), count);
            });
  }
}

package org.epitome.compute.mining.labelled;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;

/**
 * The fragments in figures, for the master to estimate costs by. Weights play no part.
 *
 * @param cutEdges those between two shards
 */
public record Census(int shards, long nodes, long edges, long cutEdges, List<Label> labels)
    implements Report<Census> {

  /**
   * The nodes with one label.
   *
   * @param volume they and their edges
   * @param reach their edges, each counted once for every label at its far end
   */
  public record Label(CountSpread nodes, long volume, long reach) {
    Label plus(Label other) {
      return new Label(nodes.plus(other.nodes), volume + other.volume, reach + other.reach);
    }
  }

  /** The nodes, and the edges from both of their ends. */
  public long volume() {
    return nodes + 2 * edges;
  }

  @Override
  public Census merge(Census other) {
    return new Census(
        shards + other.shards,
        nodes + other.nodes,
        edges + other.edges,
        cutEdges + other.cutEdges,
        IntStream.range(0, labels.size())
            .mapToObj(label -> labels.get(label).plus(other.labels.get(label)))
            .toList());
  }

  /** Reports the census and the {@link MemoryBudget}. */
  public record Take(int labelCount) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment fragment = vertex.get(Fragment.class);
      long[] nodes = new long[labelCount];
      long[] volumes = new long[labelCount];
      long[] reaches = new long[labelCount];
      long[] reach = new long[1];
      for (int node = 0; node < fragment.nodeCount(); node++) {
        reach[0] = 0;
        fragment.forNeighbours(node, slot -> reach[0] += fragment.labels().of(slot).length);
        for (int label : fragment.labels().of(node)) {
          nodes[label]++;
          volumes[label] += fragment.volume(node);
          reaches[label] += reach[0];
        }
      }
      long cut =
          Arrays.stream(fragment.out().targets())
              .filter(slot -> slot >= fragment.nodeCount())
              .count();
      List<Label> labels =
          IntStream.range(0, labelCount)
              .mapToObj(i -> new Label(CountSpread.of(nodes[i]), volumes[i], reaches[i]))
              .toList();
      vertex.report(new Census(1, fragment.nodeCount(), fragment.out().edgeCount(), cut, labels));
      vertex.report(MemoryBudget.ofShard());
    }
  }
}

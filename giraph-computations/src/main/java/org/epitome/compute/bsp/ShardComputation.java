package org.epitome.compute.bsp;

import java.io.IOException;
import org.apache.giraph.graph.BasicComputation;
import org.apache.giraph.graph.Vertex;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;

/** The one Giraph computation: it runs the master's {@link Step} on each shard. */
public final class ShardComputation
    extends BasicComputation<IntWritable, ShardState, NullWritable, Batch> {
  /** The name under which the master broadcasts the step. */
  public static final String STEP = "step";

  @Override
  public void compute(
      Vertex<IntWritable, ShardState, NullWritable> vertex, Iterable<Batch> batches) {
    Tally tally;
    try {
      tally =
          new ShardVertex(
                  vertex.getId().get(),
                  (int) getTotalNumVertices(),
                  vertex.getValue(),
                  ConfiguredHost.of(getContext()),
                  (to, batch) -> sendMessage(new IntWritable(to), batch))
              .run(this.<KryoBox>getBroadcast(STEP).get(Step.class), batches);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      vertex.getValue().clear();
      tally = new Tally();
      tally.add(Failure.of(e));
    }
    reduce(TallyReducer.NAME, tally);
  }
}

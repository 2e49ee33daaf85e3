package org.epitome.coordinator.job;

import java.util.List;
import org.apache.giraph.bsp.BspInputSplit;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.giraph.graph.Vertex;
import org.apache.giraph.io.VertexInputFormat;
import org.apache.giraph.io.VertexReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.epitome.compute.bsp.ShardState;

/**
 * Gives Giraph one empty vertex per shard. Giraph would serialize a full one and send it to its
 * owner; this way the owner reads the shard itself, in superstep 0.
 */
public final class ShardInputFormat
    extends VertexInputFormat<IntWritable, ShardState, NullWritable> {
  @Override
  public void checkInputSpecs(Configuration settings) {}

  @Override
  public List<InputSplit> getSplits(JobContext context, int hint) {
    return List.of(new BspInputSplit(0, 1));
  }

  @Override
  public VertexReader<IntWritable, ShardState, NullWritable> createVertexReader(
      InputSplit split, TaskAttemptContext context) {
    return new Reader(GiraphConstants.USER_PARTITION_COUNT.get(getConf()));
  }

  private static final class Reader extends VertexReader<IntWritable, ShardState, NullWritable> {
    private final int shards;
    private int current = -1;

    Reader(int shards) {
      this.shards = shards;
    }

    @Override
    public void initialize(InputSplit split, TaskAttemptContext context) {}

    @Override
    public boolean nextVertex() {
      return ++current < shards;
    }

    @Override
    public Vertex<IntWritable, ShardState, NullWritable> getCurrentVertex() {
      Vertex<IntWritable, ShardState, NullWritable> vertex = getConf().createVertex();
      vertex.initialize(new IntWritable(current), new ShardState());
      return vertex;
    }

    @Override
    public float getProgress() {
      return (float) current / shards;
    }

    @Override
    public void close() {}
  }
}

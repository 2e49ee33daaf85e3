package org.epitome.bench.baseline;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.giraph.edge.Edge;
import org.apache.giraph.graph.BasicComputation;
import org.apache.giraph.graph.Vertex;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Writable;
import org.epitome.compute.quotients.roles.HashSetSum;
import org.epitome.io.term.Hasher;

/**
 * The textbook {@code fb} refinement on Giraph: a vertex for each node, and a message for each edge
 * and direction in each round. It is told the number of rounds, and so does not even pay for
 * finding the fixpoint. An edge's value is its property and direction as the receiver sees them.
 */
public final class EdgeMessageBisimulation
    extends BasicComputation<
        IntWritable, EdgeMessageBisimulation.Colour, LongWritable, EdgeMessageBisimulation.Colour> {
  /** A 128-bit hash; as a vertex value, one that may be fixed. */
  public static final class Colour implements Writable {
    long high;
    long low;
    boolean fixed;

    void set(Hasher hash) {
      high = hash.high();
      low = hash.low();
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeLong(high);
      out.writeLong(low);
      out.writeBoolean(fixed);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      high = in.readLong();
      low = in.readLong();
      fixed = in.readBoolean();
    }
  }

  static final String ROUNDS = "baseline.rounds";

  private final Hasher hasher = new Hasher();
  private final HashSetSum heard = new HashSetSum();
  private final Colour message = new Colour();
  private int rounds;

  @Override
  public void preSuperstep() {
    rounds = getConf().getInt(ROUNDS, 0);
  }

  @Override
  public void compute(Vertex<IntWritable, Colour, LongWritable> vertex, Iterable<Colour> messages) {
    Colour own = vertex.getValue();
    if (getSuperstep() > 0 && !own.fixed) {
      heard.clear();
      messages.forEach(each -> heard.add(each.high, each.low));
      own.set(hasher.start().add(own.high, own.low).add(heard.high(), heard.low()).finish());
    }
    if (getSuperstep() < rounds) {
      for (Edge<IntWritable, LongWritable> edge : vertex.getEdges()) {
        message.set(hasher.start().add(own.high, own.low).add(edge.getValue().get(), 0).finish());
        sendMessage(edge.getTargetVertexId(), message);
      }
    } else if (getSuperstep() > rounds && !own.fixed) { // After the clock has stopped.
      reduce(EdgeMessageRun.BLOCKS, own);
    }
  }
}

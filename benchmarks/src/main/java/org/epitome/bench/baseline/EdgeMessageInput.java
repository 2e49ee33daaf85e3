package org.epitome.bench.baseline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.giraph.bsp.BspInputSplit;
import org.apache.giraph.edge.Edge;
import org.apache.giraph.edge.EdgeFactory;
import org.apache.giraph.graph.Vertex;
import org.apache.giraph.io.VertexInputFormat;
import org.apache.giraph.io.VertexReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.epitome.compute.bsp.ConfiguredHost;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;

/** Gives each node of an encoded graph a vertex, with edges to the data nodes on both its sides. */
public final class EdgeMessageInput
    extends VertexInputFormat<IntWritable, EdgeMessageBisimulation.Colour, LongWritable> {
  @Override
  public void checkInputSpecs(Configuration settings) {}

  @Override
  public List<InputSplit> getSplits(JobContext context, int hint) {
    return List.of(new BspInputSplit(0, 1));
  }

  @Override
  public VertexReader<IntWritable, EdgeMessageBisimulation.Colour, LongWritable> createVertexReader(
      InputSplit split, TaskAttemptContext context) throws IOException {
    return new Reader(FlatGraph.join(ConfiguredHost.of(context).graph(), 1));
  }

  private static final class Reader
      extends VertexReader<IntWritable, EdgeMessageBisimulation.Colour, LongWritable> {
    private final FlatGraph graph;
    private final Adjacency incoming;
    private final BitSet schema = new BitSet();
    private int node = -1;

    Reader(FlatGraph graph) {
      this.graph = graph;
      Adjacency edges = graph.edges();
      PropertyRoles roles = new PropertyRoles(graph.properties(), PropertyChoices.NONE);
      long[] reversed = new long[edges.edgeCount()];
      for (int subject = 0; subject < edges.nodeCount(); subject++) {
        for (int edge = edges.start(subject); edge < edges.end(subject); edge++) {
          reversed[edge] = Adjacency.pack(edges.property(edge), subject);
          if (!roles.isData(edges.property(edge))) {
            schema.set(edges.target(edge));
          }
          if (roles.isSchema(edges.property(edge))) {
            schema.set(subject);
          }
        }
      }
      IntStream.range(0, roles.count())
          .map(property -> graph.nodes().find(graph.properties().text(property)))
          .filter(found -> found >= 0)
          .forEach(schema::set);
      this.incoming = Adjacency.of(edges.nodeCount(), edges.targets(), reversed);
    }

    @Override
    public void initialize(InputSplit split, TaskAttemptContext context) {}

    @Override
    public boolean nextVertex() {
      return ++node < graph.nodes().size();
    }

    @Override
    public Vertex<IntWritable, EdgeMessageBisimulation.Colour, LongWritable> getCurrentVertex() {
      EdgeMessageBisimulation.Colour colour = new EdgeMessageBisimulation.Colour();
      colour.fixed = schema.get(node);
      colour.low = colour.fixed ? node + 1L : 0;
      List<Edge<IntWritable, LongWritable>> edges = new ArrayList<>();
      addEdges(graph.edges(), 0, edges);
      addEdges(incoming, 1, edges);
      Vertex<IntWritable, EdgeMessageBisimulation.Colour, LongWritable> vertex =
          getConf().createVertex();
      vertex.initialize(new IntWritable(node), colour, edges);
      return vertex;
    }

    private void addEdges(Adjacency side, int direction, List<Edge<IntWritable, LongWritable>> to) {
      for (int edge = side.start(node); edge < side.end(node); edge++) {
        if (!schema.get(side.target(edge))) {
          LongWritable label = new LongWritable(2L * side.property(edge) + direction);
          to.add(EdgeFactory.create(new IntWritable(side.target(edge)), label));
        }
      }
    }

    @Override
    public float getProgress() {
      return 0;
    }

    @Override
    public void close() {}
  }
}

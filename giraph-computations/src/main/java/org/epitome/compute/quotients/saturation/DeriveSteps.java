package org.epitome.compute.quotients.saturation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.IncomingLabels;
import org.epitome.compute.quotients.schema.Schema;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;

/** One pass of the rules, in two supersteps. It replaces each vertex's {@link Shard}. */
public final class DeriveSteps {
  /** What a pass reports. */
  public enum Counter {
    TRIPLES_BEFORE,
    TRIPLES_AFTER,
    SHARDS_WITH_TYPES
  }

  private record Prepared(Schema schema, Entailments entailments) implements ShardValue {}

  private DeriveSteps() {}

  /** Takes in the closed schema, and sends the labels that have a range to their objects. */
  public record Spread(Schema schema) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Entailments entailments = new Entailments(vertex.shard().properties(), schema);
      IncomingLabels.send(vertex, entailments::hasRange);
      SchemaMirrors.send(vertex, schema);
      vertex.put(new Prepared(schema, entailments));
    }
  }

  /** Derives the triples of the own nodes. */
  public record Derive() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Prepared prepared = vertex.take(Prepared.class);
      Entailments entailments = prepared.entailments;
      IntArrayList objects = new IntArrayList();
      LongArrayList labels = new LongArrayList();
      IncomingLabels.receive(
          vertex,
          entailments::hasRange,
          (node, property) -> {
            objects.add(node);
            labels.add(Adjacency.pack(property, 0));
          });
      Adjacency incoming = Adjacency.of(shard.nodeCount(), objects.toIntArray(), labels.elements());
      SchemaMirrors slots = SchemaMirrors.receive(vertex, prepared.schema);
      Adjacency edges = new Deriver(shard, entailments, slots).derive(incoming);
      vertex.setShard(
          new Shard(shard.index(), shard.nodes(), entailments.properties, edges, slots.mirrors()));
      vertex.count(Counter.TRIPLES_BEFORE, shard.edges().edgeCount());
      vertex.count(Counter.TRIPLES_AFTER, edges.edgeCount());
      vertex.count(
          Counter.SHARDS_WITH_TYPES,
          Arrays.stream(edges.properties()).filter(p -> p == entailments.type).limit(1).count());
    }
  }

  /** A pass lists rdf:type as a property in advance. This undoes it where no triple has it. */
  public record DropType() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      TermTable all = shard.properties();
      int type = all.find(Vocabulary.TYPE);
      int[] properties = shard.edges().properties();
      Arrays.setAll(properties, edge -> properties[edge] - (properties[edge] > type ? 1 : 0));
      TermTable rest =
          TermTable.concat(List.of(all.range(0, type), all.range(type + 1, all.size())));
      vertex.setShard(
          new Shard(shard.index(), shard.nodes(), rest, shard.edges(), shard.mirrors()));
    }
  }
}

package org.epitome.compute.quotients.roles;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;

/**
 * Finds the schema nodes in three supersteps, and leaves {@link PropertyRoles}, {@link NodeRoles}
 * and a {@link Colouring} in which only they have their colour.
 */
public final class RoleSteps {
  private enum Channel {
    USED_AS_SCHEMA,
    SCHEMA_TERMS
  }

  private RoleSteps() {}

  /**
   * The user's choices as the graph understands them.
   *
   * @param absent those that are no property of the graph
   */
  public record Understood(PropertyChoices choices, List<String> absent)
      implements Report<Understood> {
    @Override
    public Understood merge(Understood other) {
      return this;
    }
  }

  /** Marks what this shard's triples show to be schema nodes, and tells their owners. */
  public record Mark(PropertyChoices choices) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Shard shard = vertex.shard();
      PropertyChoices terms = choices.expand(vertex.host().graph().info().prefixes());
      PropertyRoles roles = new PropertyRoles(shard.properties(), terms);
      BitSet typing = shard.edgesWith(property -> !roles.isData(property));
      BitSet schema = schemaSlots(shard, roles, typing);
      MirrorExchange uses = vertex.exchange(Channel.USED_AS_SCHEMA);
      schema.stream().filter(slot -> slot >= shard.nodeCount()).forEach(uses::tellOwner);
      vertex.put(roles);
      vertex.put(
          new NodeRoles(
              schema,
              new TermCollector(),
              new Int2IntOpenHashMap(),
              TypeSets.of(shard.edges(), typing)));
      vertex.report(
          new Understood(
              terms,
              Stream.concat(terms.types().stream(), terms.generic().stream())
                  .filter(term -> shard.properties().find(term) < 0)
                  .toList()));
    }

    /** Takes the edges that are no data edges, and leaves those that give a type. */
    private static BitSet schemaSlots(Shard shard, PropertyRoles roles, BitSet defining) {
      Adjacency edges = shard.edges();
      BitSet schema = new BitSet();
      for (int edge = defining.nextSetBit(0); edge >= 0; edge = defining.nextSetBit(edge + 1)) {
        schema.set(edges.target(edge));
        if (roles.isSchema(edges.property(edge))) {
          schema.set(edges.source(edge));
          defining.set(edge, roles.isType(edges.property(edge)));
        }
      }
      Hashes properties = shard.properties().hashes();
      for (int property = 0; property < properties.size(); property++) {
        int node =
            shard.nodes().hashes().search(properties.high(property), properties.low(property));
        if (node >= 0) {
          schema.set(node);
        }
      }
      return schema;
    }
  }

  /** Each owner now knows its schema nodes, and sends their terms to their mirrors. */
  public record Announce() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      BitSet schema = vertex.get(NodeRoles.class).schema();
      vertex.exchange(Channel.USED_AS_SCHEMA).collect((node, inbox) -> schema.set(node));
      TermSlice text = new TermSlice();
      vertex
          .exchange(Channel.SCHEMA_TERMS)
          .publish(schema, (node, outbox) -> outbox.putText(shard.nodes().text(node, text)));
    }
  }

  /** Notes the terms of the schema nodes, own and mirrored, and colours the own. */
  public record Learn() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      NodeRoles roles = vertex.get(NodeRoles.class);
      TermSlice text = new TermSlice();
      roles.schema().get(0, shard.nodeCount()).stream()
          .forEach(node -> note(node, shard.nodes().text(node, text), roles));
      vertex
          .exchange(Channel.SCHEMA_TERMS)
          .receive((slot, inbox) -> note(slot, inbox.getText(text), roles));
      Hashes colours = new Hashes(shard.nodeCount());
      roles.colour(colours);
      vertex.put(new Colouring(colours));
    }

    private static void note(int slot, TermSlice term, NodeRoles roles) {
      Hasher hash = term.hashWith(new Hasher());
      roles.schema().set(slot);
      roles.termOfSlot().put(slot, roles.schemaTerms().add(hash.high(), hash.low(), term));
    }
  }
}

package org.epitome.compute.mining.about;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.compute.mining.labelled.Neighbourhood;
import org.epitome.compute.mining.labelled.NodeIds;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.TermSlice;

/** Finds the nodes whose IRI, local name or label is what the user asked about. */
public final class Entities {
  private enum Channel {
    LITERALS
  }

  /** By slot of the RDF shard, whether its own text matches. */
  private record Named(BitSet iris, BitSet literals) implements ShardValue {}

  private Entities() {}

  /** The two supersteps that leave the entities as the {@link Neighbourhood.Centre}. */
  public static List<Step> steps(String about) {
    return List.of(new Read(about), new Gather());
  }

  private record Read(String about) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Shard shard = vertex.shard();
      boolean mayBeIri = about.contains(":") && about.chars().noneMatch(Character::isWhitespace);
      String iri =
          mayBeIri ? PrefixedNames.expand(about, vertex.host().graph().info().prefixes()) : "";
      NameSearch search = new NameSearch(about);
      Named named = new Named(new BitSet(), new BitSet());
      TermSlice slice = new TermSlice();
      for (int node = 0; node < shard.nodeCount(); node++) {
        String term = shard.nodes().text(node, slice).toString();
        named.iris.set(node, term.equals(iri) || (slice.isIri() && search.isInIri(term)));
        named.literals.set(node, slice.isLiteral() && search.isInLiteral(term));
      }
      vertex.exchange(Channel.LITERALS).publish(named.literals, (node, outbox) -> {});
      vertex.put(named);
    }
  }

  private record Gather() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Named named = vertex.take(Named.class);
      vertex.exchange(Channel.LITERALS).receive((slot, inbox) -> named.literals.set(slot));
      Map<Integer, Boolean> naming = new HashMap<>();
      Adjacency edges = shard.edges();
      for (int node = 0; node < shard.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          if (named.literals.get(edges.target(edge))
              && naming.computeIfAbsent(
                  edges.property(edge),
                  property -> NameSearch.isNaming(shard.properties().text(property)))) {
            named.iris.set(node);
          }
        }
      }
      NodeIds ids = NodeIds.among(vertex.shardCount());
      Fragment graph = vertex.get(Fragment.class);
      vertex.put(
          new Neighbourhood.Centre(
              named.iris.stream()
                  .map(node -> ids.id(vertex.index(), node))
                  .filter(id -> graph.ownSlot(id) >= 0)
                  .toArray()));
    }
  }
}

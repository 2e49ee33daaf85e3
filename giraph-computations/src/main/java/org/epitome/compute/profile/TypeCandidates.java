package org.epitome.compute.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.TermSlice;

/**
 * The distinct values of a few properties, any of which may be what gives the graph's types.
 *
 * @param candidates in the order in which the master named the properties
 */
public record TypeCandidates(List<Candidate> candidates) implements Report<TypeCandidates> {
  private enum Channel {
    VALUES
  }

  /** A property's term, and how many of its distinct values are IRIs and how many are not. */
  public record Candidate(String property, long iris, long others) {
    Candidate plus(Candidate other) {
      return new Candidate(property, iris + other.iris, others + other.others);
    }
  }

  /** The two supersteps after which the master has them, for properties given by number. */
  public static List<Step> steps(List<Integer> properties) {
    return List.of(new Send(properties), new Count(properties));
  }

  @Override
  public TypeCandidates merge(TypeCandidates other) {
    return new TypeCandidates(
        IntStream.range(0, candidates.size())
            .mapToObj(i -> candidates.get(i).plus(other.candidates.get(i)))
            .toList());
  }

  private static BitSet[] emptySets(int count) {
    return Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
  }

  private record Send(List<Integer> properties) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Adjacency edges = vertex.shard().edges();
      int[] places = new int[vertex.shard().properties().size()];
      Arrays.setAll(places, properties::indexOf);
      BitSet[] told = emptySets(properties.size());
      MirrorExchange values = vertex.exchange(Channel.VALUES);
      for (int edge = 0; edge < edges.edgeCount(); edge++) {
        int place = places[edges.property(edge)];
        if (place >= 0 && !told[place].get(edges.target(edge))) {
          told[place].set(edges.target(edge));
          values.tellOwner(edges.target(edge)).putSmall(place);
        }
      }
    }
  }

  private record Count(List<Integer> properties) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      BitSet[] values = emptySets(properties.size());
      vertex.exchange(Channel.VALUES).collect((node, in) -> values[(int) in.getSmall()].set(node));
      List<Candidate> candidates = new ArrayList<>();
      TermSlice text = new TermSlice();
      for (int place = 0; place < values.length; place++) {
        long iris =
            values[place].stream()
                .filter(node -> !shard.nodes().isLiteral(node))
                .filter(node -> shard.nodes().text(node, text).isIri())
                .count();
        String term = shard.properties().text(properties.get(place));
        candidates.add(new Candidate(term, iris, values[place].cardinality() - iris));
      }
      vertex.report(new TypeCandidates(candidates));
    }
  }
}

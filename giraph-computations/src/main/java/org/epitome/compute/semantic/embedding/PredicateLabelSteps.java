package org.epitome.compute.semantic.embedding;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.TermSlice;

/** Fetches the labels of the predicates in two supersteps. */
public final class PredicateLabelSteps {
  private static final List<String> LABEL_PROPERTIES =
      Stream.of("rdfs:label", "skos:prefLabel", "skos:altLabel")
          .map(name -> PrefixedNames.expand(name, Map.of()))
          .toList();

  private enum Channel {
    WANTED
  }

  private PredicateLabelSteps() {}

  /** Every predicate's term, with the literals that label it. */
  public record Labels(Map<String, Set<String>> byPredicate) implements Report<Labels> {
    @Override
    public Labels merge(Labels other) {
      other.byPredicate.forEach((predicate, labels) -> of(predicate).addAll(labels));
      return this;
    }

    private Set<String> of(String predicate) {
      return byPredicate.computeIfAbsent(predicate, key -> new TreeSet<>());
    }
  }

  /** The owner of each predicate tells the owners of its labels. */
  public record Ask() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      IntSet labelling = new IntOpenHashSet();
      LABEL_PROPERTIES.forEach(term -> labelling.add(shard.properties().find(term)));
      MirrorExchange wanted = vertex.exchange(Channel.WANTED);
      Hashes predicates = shard.properties().hashes();
      Adjacency edges = shard.edges();
      for (int predicate = 0; predicate < predicates.size(); predicate++) {
        int node =
            shard.nodes().hashes().search(predicates.high(predicate), predicates.low(predicate));
        if (node < 0) {
          continue;
        }
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          if (labelling.contains(edges.property(edge))) {
            wanted.tellOwner(edges.target(edge)).putInt(predicate);
          }
        }
      }
    }
  }

  /** Reports the {@link Labels}. */
  public record Tell() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Labels labels = new Labels(new TreeMap<>());
      for (int i = vertex.index(); i < shard.properties().size(); i += vertex.shardCount()) {
        labels.of(shard.properties().text(i));
      }
      TermSlice text = new TermSlice();
      vertex
          .exchange(Channel.WANTED)
          .collect(
              (node, inbox) -> {
                String predicate = shard.properties().text(inbox.getInt());
                if (shard.nodes().text(node, text).isLiteral()) {
                  labels.of(predicate).add(text.toString());
                }
              });
      vertex.report(labels);
    }
  }
}

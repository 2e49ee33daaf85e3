package org.epitome.compute.mining.matching;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.NodeIds;
import org.epitome.io.graph.Adjacency;

/**
 * The shards' side of finding real triples that fit a pattern. Ids follow the order of the terms'
 * hashes, and the least are taken, so the triples do not depend on the shards.
 */
public final class ExampleSteps {
  /** Stands for the id of an end that is still open. */
  public static final int OPEN = -1;

  /** How many edges are tried for one question. */
  public static final int TRIES = 64;

  /** Which matches of a pattern's edge run between these ids? */
  public record Question(int edge, int source, int target) {}

  /** By the pattern and the question, the first of those edges. Keys and edges are packed pairs. */
  public record Answers(Map<Long, TreeSet<Long>> edges) implements Report<Answers> {
    @Override
    public Answers merge(Answers other) {
      other.edges.forEach((key, found) -> found.forEach(edge -> add(key, edge)));
      return this;
    }

    private void add(long key, long edge) {
      TreeSet<Long> found = edges.computeIfAbsent(key, absent -> new TreeSet<>());
      if (found.size() < TRIES || edge < found.last()) {
        found.add(edge);
      }
      if (found.size() > TRIES) {
        found.pollLast();
      }
    }
  }

  /** By id, the term. */
  public record Spelled(Map<Integer, String> terms) implements Report<Spelled> {
    @Override
    public Spelled merge(Spelled other) {
      terms.putAll(other.terms);
      return this;
    }
  }

  private ExampleSteps() {}

  /** Reports the {@link Answers} to the questions about each prepared pattern. */
  public record Ask(List<Shape> patterns, int depth, List<List<Question>> questions)
      implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Answers answers = new Answers(new HashMap<>());
      for (int pattern = 0; pattern < patterns.size(); pattern++) {
        List<Question> asked = questions.get(pattern);
        if (!asked.isEmpty()) {
          SlotMatches matches = SlotMatches.of(vertex, depth, patterns.get(pattern));
          for (int i = 0; i < asked.size(); i++) {
            long key = Adjacency.pack(pattern, i);
            answer(matches, asked.get(i), edge -> answers.add(key, edge));
          }
        }
      }
      vertex.report(answers);
    }

    private static void answer(SlotMatches matches, Question question, LongConsumer found) {
      boolean outgoing = question.source != OPEN || question.target == OPEN;
      int near = outgoing ? question.source : question.target;
      if (near == OPEN) {
        matches
            .own(matches.shape().from(question.edge))
            .mapToObj(slot -> edges(matches, question, slot, true).min())
            .flatMapToLong(OptionalLong::stream)
            .limit(TRIES)
            .forEach(found);
      } else if (matches.graph().ownSlot(near) >= 0) {
        edges(matches, question, matches.graph().ownSlot(near), outgoing).forEach(found);
      }
    }

    private static LongStream edges(
        SlotMatches matches, Question question, int slot, boolean outgoing) {
      Shape shape = matches.shape();
      int[] ids = matches.graph().ids();
      BitSet fitting =
          matches.slots()[outgoing ? shape.to(question.edge) : shape.from(question.edge)];
      Adjacency edges = outgoing ? matches.graph().out() : matches.graph().in();
      return IntStream.range(edges.start(slot), edges.end(slot))
          .filter(edge -> edges.property(edge) == shape.property(question.edge))
          .map(edges::target)
          .filter(
              far ->
                  fitting.get(far)
                      && (!outgoing || question.target == OPEN || question.target == ids[far]))
          .mapToLong(
              far ->
                  outgoing
                      ? Adjacency.pack(ids[slot], ids[far])
                      : Adjacency.pack(ids[far], ids[slot]));
    }
  }

  /** Reports how some nodes are {@link Spelled}. */
  public record Spell(int[] ids) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      NodeIds homes = NodeIds.among(vertex.shardCount());
      Map<Integer, String> terms = new HashMap<>();
      for (int id : ids) {
        if (homes.shard(id) == vertex.index()) {
          terms.put(id, MemberLists.shortened(vertex.shard().nodes().text(homes.index(id))));
        }
      }
      vertex.report(new Spelled(terms));
    }
  }
}

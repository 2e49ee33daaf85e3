package org.epitome.compute.mining.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.bits.BitMail;
import org.epitome.compute.mining.labelled.Loads;

/** The vertex program of d-matching. It works out many conditions at once, a round a superstep. */
public final class MatchingRounds {
  private enum Channel {
    BORDER
  }

  /** The conditions from this number on are being worked out. */
  private record Running(int first) implements ShardValue {}

  private MatchingRounds() {}

  /**
   * The supersteps that prepare every shard's {@link Matcher#spread matcher} for some patterns. The
   * last sends nothing, and so shares its superstep with the step that follows.
   *
   * @param rounds at least the highest round of the conditions that are new to the shards
   * @param forget whether the shards first drop all conditions that they know
   */
  public static List<Step> steps(List<Shape> patterns, int depth, int rounds, boolean forget) {
    List<Step> steps = new ArrayList<>(List.of(new Begin(patterns, depth, forget)));
    for (int round = 1; round <= rounds; round++) {
      steps.add(Step.of(steps.remove(round - 1), new Evaluate(depth, round)));
      steps.add(new Receive(depth, round));
    }
    return steps;
  }

  private record Begin(List<Shape> patterns, int depth, boolean forget) implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Matcher matcher = Matcher.spread(vertex, depth);
      if (forget) {
        matcher.forget();
      }
      vertex.put(new Running(matcher.conditions().count()));
      patterns.forEach(matcher::announce);
    }
  }

  private static int[] due(ShardVertex vertex, Conditions conditions, int round) {
    return IntStream.range(vertex.get(Running.class).first, conditions.count())
        .filter(number -> conditions.round(number) == round)
        .toArray();
  }

  /** Each mirrored carrier of a condition's label takes one bit, in the order of the layout. */
  private record Evaluate(int depth, int round) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Matcher matcher = Matcher.spread(vertex, depth);
      Layout layout = matcher.layout();
      BorderRuns border = matcher.border(vertex);
      BitMail.Out mail = new BitMail.Out(vertex.outboxes(Channel.BORDER));
      for (int number : due(vertex, matcher.conditions(), round)) {
        matcher.evaluate(number);
        long[] vector = matcher.vector(number);
        int label = matcher.conditions().label(number);
        for (int segment : layout.carriers(label).segments()) {
          border.send(segment, vector, layout.place(segment, label), mail);
        }
      }
      mail.flush();
      Loads.report(vertex, matcher.takeWork());
    }
  }

  private record Receive(int depth, int round) implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Matcher matcher = Matcher.spread(vertex, depth);
      Layout layout = matcher.layout();
      BorderRuns border = matcher.border(vertex);
      BitMail.In mail = new BitMail.In(vertex.inboxes(Channel.BORDER));
      for (int number : due(vertex, matcher.conditions(), round)) {
        long[] vector = matcher.vector(number);
        int label = matcher.conditions().label(number);
        for (int own : layout.carriers(label).segments()) {
          int segment = layout.mirrors(own);
          border.receive(segment, vector, layout.place(segment, label), mail);
        }
      }
    }
  }
}

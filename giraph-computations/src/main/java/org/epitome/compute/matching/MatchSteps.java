package org.epitome.compute.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.labelled.Border;
import org.epitome.compute.labelled.Copy;
import org.epitome.compute.labelled.Footprint;
import org.epitome.compute.labelled.Fragment;
import org.epitome.compute.labelled.Loads;
import org.epitome.io.graph.Adjacency;
import org.roaringbitmap.IntIterator;
import org.roaringbitmap.RoaringBitmap;

/** The vertex program of d-matching. It refines many patterns at once, one round a superstep. */
public final class MatchSteps {
  private enum Channel {
    BORDER
  }

  /** The spread patterns under way, and the number under which each is reported. */
  private record Running(List<Matching> matchings, int[] numbers) {
    List<RoaringBitmap> sets() {
      return matchings.stream().flatMap(matching -> Arrays.stream(matching.sets())).toList();
    }
  }

  /** By the number of the pattern. Dealt patterns that fell short are left out. */
  public record Measures(Map<Integer, Measure> byNumber) implements Report<Measures> {
    @Override
    public Measures merge(Measures other) {
      other.byNumber.forEach((number, measure) -> byNumber.merge(number, measure, Measure::plus));
      return this;
    }
  }

  private MatchSteps() {}

  /** The supersteps that match spread units. {@link Count} must follow. */
  public static List<Step> rounds(List<WorkUnit> units, int depth) {
    List<Step> steps = new ArrayList<>();
    steps.add(Step.of(new Begin(units, depth), new Advance()));
    while (steps.size() < Matching.rounds(depth)) {
      steps.add(new Advance());
    }
    return steps;
  }

  private record Begin(List<WorkUnit> units, int depth) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      MatchStore store = MatchStore.of(vertex);
      List<Matching> matchings = new ArrayList<>();
      IntArrayList numbers = new IntArrayList();
      for (WorkUnit unit : units) {
        int number = unit.first();
        for (Shape child : unit.children()) {
          matchings.add(new Matching(child, depth, store.matches(unit.parent())));
          numbers.add(number++);
        }
      }
      vertex.put(new Running(matchings, numbers.toIntArray()));
    }
  }

  private record Advance() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Running running = vertex.get(Running.class);
      receiveBorder(vertex, running);
      Scan scan = new Scan(vertex.get(Fragment.class));
      running.matchings.forEach(matching -> matching.advance(scan));
      sendBorder(vertex, running);
      Loads.report(vertex, scan.work());
    }
  }

  /** A negative number opens a set; the positions of its mirrored members follow. */
  private static void sendBorder(ShardVertex vertex, Running running) {
    Adjacency mirrors = vertex.get(Fragment.class).border().mirrors();
    Outbox[] outboxes = vertex.outboxes(Channel.BORDER);
    int[] open = new int[outboxes.length];
    int marker = 0;
    for (RoaringBitmap set : running.sets()) {
      marker--;
      for (IntIterator nodes = set.getIntIterator(); nodes.hasNext(); ) {
        int node = nodes.next();
        for (int i = mirrors.start(node); i < mirrors.end(node); i++) {
          int to = mirrors.property(i);
          if (open[to] != marker) {
            open[to] = marker;
            outboxes[to].putInt(marker);
          }
          outboxes[to].putInt(mirrors.target(i));
        }
      }
    }
  }

  private static void receiveBorder(ShardVertex vertex, Running running) {
    Border border = vertex.get(Fragment.class).border();
    List<RoaringBitmap> sets = running.sets();
    Inbox[] inboxes = vertex.inboxes(Channel.BORDER);
    for (int from = 0; from < inboxes.length; from++) {
      int open = -1;
      while (inboxes[from].hasMore()) {
        int value = inboxes[from].getInt();
        if (value < 0) {
          open = -value - 1;
        } else {
          sets.get(open).add(border.slot(from, value));
        }
      }
    }
  }

  /** Reports the {@link Measures} of the spread patterns. */
  public record Count() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Running running = vertex.take(Running.class);
      receiveBorder(vertex, running);
      Scan scan = new Scan(vertex.get(Fragment.class));
      MatchStore store = MatchStore.of(vertex);
      Map<Integer, Measure> measures = new HashMap<>();
      for (int i = 0; i < running.numbers.length; i++) {
        Matching matching = running.matchings.get(i);
        BaseGraph base = BaseGraph.of(scan, matching);
        measures.put(running.numbers[i], base.measure());
        store
            .verified()
            .put(running.numbers[i], new MatchStore.Verified(matching.sets(), base.nodes()));
      }
      vertex.report(new Measures(measures));
      Loads.report(vertex, scan.work());
    }
  }

  /**
   * Verifies the units that were dealt to this shard, and reports their {@link Measures} and the
   * {@link Footprint}. Matching the parent anew costs less than fetching its matches.
   */
  public record VerifyDealt(List<WorkUnit> units, int depth, long leastBase) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      MatchStore store = MatchStore.of(vertex);
      Map<Integer, Measure> measures = new HashMap<>();
      long work = 0;
      for (WorkUnit unit : units) {
        if (unit.shard() != vertex.index()) {
          continue;
        }
        Scan scan = new Scan(vertex.get(Copy.class).graph());
        RoaringBitmap[] parent = Matching.alone(scan, unit.shape(), depth).sets();
        for (int i = 0; i < unit.children().size(); i++) {
          BaseGraph base =
              BaseGraph.of(scan, Matching.alone(scan, unit.children().get(i), depth, parent));
          if (base.measure().isSummaryOf(leastBase)) {
            measures.put(unit.first() + i, base.measure());
            store
                .verified()
                .put(unit.first() + i, new MatchStore.Verified(new RoaringBitmap[0], base.nodes()));
          }
        }
        work += scan.work();
      }
      vertex.report(new Measures(measures));
      vertex.report(Footprint.of(store.bytes()));
      Loads.report(vertex, work);
    }
  }

  /**
   * The master's verdict on the patterns just verified.
   *
   * @param candidates by pattern, its number as a candidate, or -1
   * @param growing the patterns that will be extended
   */
  public record Keep(int[] candidates, BitSet growing) implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      MatchStore store = MatchStore.of(vertex);
      store
          .verified()
          .forEach(
              (number, pattern) -> {
                if (candidates[number] >= 0) {
                  store.keep(candidates[number], pattern, growing.get(number));
                }
              });
      store.verified().clear();
    }
  }
}

package org.epitome.coordinator.mining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.matching.MatchingRounds;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.MemberLists;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.compute.mining.matching.Verify;
import org.epitome.compute.mining.matching.WorkUnit;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.MatchedPattern;
import org.jspecify.annotations.Nullable;

/** Matches some patterns in full: counts, examples and, if asked for, every match. */
final class PatternDescription {
  static final String NAME = "describe";

  /** What the phase records. */
  record Described(List<MatchedPattern> patterns) {}

  private PatternDescription() {}

  /**
   * The phase, which takes the {@link Alphabet} from the ledger. No nodes may be merged.
   *
   * @param folder the address of the result that gets every match, or null
   */
  static Phase of(List<GraphPattern> patterns, int depth, @Nullable String folder, Ledger ledger) {
    Alphabet alphabet = ledger.take(Alphabet.class);
    List<Shape> shapes =
        patterns.stream().map(pattern -> PatternNumbering.shape(pattern, alphabet)).toList();
    List<Step> steps = new ArrayList<>(MatchingRounds.steps(shapes, depth, depth, false));
    steps.add(
        Step.of(
            new Verify(List.of(new WorkUnit(WorkUnit.SPREAD, 0, shapes)), depth, 0, false),
            new MemberLists.Send(shapes, depth, folder != null)));
    int[] nodeCounts = patterns.stream().mapToInt(pattern -> pattern.nodes().size()).toArray();
    steps.add(new MemberLists.Gather(nodeCounts, folder));
    return Phase.sequence(Phase.of(NAME, steps), Phase.onMaster(later -> record(patterns, later)));
  }

  private static void record(List<GraphPattern> patterns, Ledger ledger) {
    long graphSize = ledger.get(LabelSteps.Size.class).total();
    Map<Integer, Measure> measures = ledger.take(Verify.Measures.class).byNumber();
    Iterator<TreeMap<Long, String>> examples =
        ledger.take(MemberLists.Examples.class).terms().iterator();
    List<MatchedPattern> matched = new ArrayList<>();
    for (GraphPattern pattern : patterns) {
      Measure measure = requireNonNull(measures.get(matched.size()));
      matched.add(
          new MatchedPattern(
              pattern,
              Arrays.stream(measure.nodes()).boxed().toList(),
              pattern.nodes().stream().map(node -> List.copyOf(examples.next().values())).toList(),
              Arrays.stream(measure.edges()).boxed().toList(),
              measure.baseNodes(),
              measure.baseEdges(),
              (double) (measure.baseNodes() + measure.baseEdges()) / Math.max(1, graphSize)));
    }
    ledger.record(new Described(matched));
  }
}

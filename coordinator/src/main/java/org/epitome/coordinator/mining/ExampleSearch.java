package org.epitome.coordinator.mining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.compute.mining.matching.ExampleSteps;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.Adjacency;

/**
 * Finds for each prepared pattern real triples that fit together as its edges do. It follows a few
 * dozen partial matches, an edge a superstep. Simulation does not promise that a cycle closes, so
 * an edge that none of them has is left out.
 */
final class ExampleSearch {
  /** By pattern and edge, the subject and the object; nothing for an edge that was left out. */
  record Instances(List<List<List<String>>> ends) {}

  /** The partial matches of one pattern, as ids by node. */
  private static final class Trail {
    private final Shape shape;
    private final BitSet tried = new BitSet();
    private final BitSet held = new BitSet();
    private List<int[]> matches;
    private int edge;

    Trail(Shape shape) {
      this.shape = shape;
      int[] open = new int[shape.nodeCount()];
      Arrays.fill(open, ExampleSteps.OPEN);
      matches = List.of(open);
    }

    /** Takes an edge with as many ends bound as there are, since it can only narrow the search. */
    List<ExampleSteps.Question> questions() {
      edge =
          IntStream.range(0, shape.edgeCount())
              .filter(one -> !tried.get(one) && (tried.isEmpty() || boundEnds(one) > 0))
              .boxed()
              .max(Comparator.comparingInt(this::boundEnds))
              .orElse(-1);
      return edge < 0
          ? List.of()
          : matches.stream()
              .map(
                  ids ->
                      new ExampleSteps.Question(edge, ids[shape.from(edge)], ids[shape.to(edge)]))
              .toList();
    }

    private int boundEnds(int one) {
      int[] ids = matches.get(0);
      return (ids[shape.from(one)] == ExampleSteps.OPEN ? 0 : 1)
          + (ids[shape.to(one)] == ExampleSteps.OPEN ? 0 : 1);
    }

    void extend(int pattern, ExampleSteps.Answers answers) {
      if (edge < 0) {
        return;
      }
      tried.set(edge);
      // Each partial match has its first extension kept before any has its second.
      List<List<int[]>> byTurn =
          Stream.<List<int[]>>generate(ArrayList::new).limit(ExampleSteps.TRIES).toList();
      for (int i = 0; i < matches.size(); i++) {
        int turn = 0;
        for (long ends :
            answers.edges().getOrDefault(Adjacency.pack(pattern, i), new TreeSet<>())) {
          int[] ids = matches.get(i).clone();
          ids[shape.from(edge)] = (int) (ends >>> Integer.SIZE);
          ids[shape.to(edge)] = (int) ends;
          if (ids[shape.from(edge)] == ends >>> Integer.SIZE) {
            byTurn.get(turn++).add(ids);
          }
        }
      }
      List<int[]> extended =
          byTurn.stream()
              .flatMap(List::stream)
              .sorted(Comparator.comparingLong(ids -> -Arrays.stream(ids).distinct().count()))
              .limit(ExampleSteps.TRIES)
              .toList();
      held.set(edge, !extended.isEmpty());
      matches = extended.isEmpty() ? matches : extended;
    }

    List<List<String>> ends(Map<Integer, String> terms) {
      int[] ids = matches.get(0);
      return IntStream.range(0, shape.edgeCount())
          .mapToObj(
              one ->
                  held.get(one)
                      ? Stream.of(shape.from(one), shape.to(one))
                          .map(node -> terms.get(ids[node]))
                          .toList()
                      : List.<String>of())
          .toList();
    }
  }

  private final List<Trail> trails;
  private final int depth;
  private List<List<ExampleSteps.Question>> questions = List.of();

  private ExampleSearch(List<Shape> patterns, int depth) {
    trails = patterns.stream().map(Trail::new).toList();
    this.depth = depth;
  }

  /** Records the {@link Instances}. */
  static Phase of(List<Shape> patterns, int depth) {
    return new ExampleSearch(patterns, depth).phases(patterns);
  }

  private Phase phases(List<Shape> patterns) {
    return Phase.sequence(
        Phase.repeatUntil(
            ledger -> hasNoQuestion(),
            Phase.later(
                ledger ->
                    Phase.of(
                        PatternDescription.NAME, new ExampleSteps.Ask(patterns, depth, questions))),
            Phase.onMaster(this::extend)),
        Phase.later(ledger -> spell()),
        Phase.onMaster(this::record));
  }

  private boolean hasNoQuestion() {
    questions = trails.stream().map(Trail::questions).toList();
    return questions.stream().allMatch(List::isEmpty);
  }

  private void extend(Ledger ledger) {
    ExampleSteps.Answers answers = ledger.take(ExampleSteps.Answers.class);
    for (int pattern = 0; pattern < trails.size(); pattern++) {
      trails.get(pattern).extend(pattern, answers);
    }
  }

  private Phase spell() {
    int[] ids =
        trails.stream()
            .flatMapToInt(trail -> Arrays.stream(trail.matches.get(0)))
            .filter(id -> id != ExampleSteps.OPEN)
            .toArray();
    return Phase.of(PatternDescription.NAME, new ExampleSteps.Spell(ids));
  }

  private void record(Ledger ledger) {
    Map<Integer, String> terms = ledger.take(ExampleSteps.Spelled.class).terms();
    ledger.record(new Instances(trails.stream().map(trail -> trail.ends(terms)).toList()));
  }
}

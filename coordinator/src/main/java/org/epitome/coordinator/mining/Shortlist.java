package org.epitome.coordinator.mining;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epitome.compute.mining.beam.LabelOrder;
import org.epitome.compute.mining.choice.Pool;
import org.epitome.compute.mining.choice.PoolSteps;
import org.epitome.compute.mining.choice.Selection;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.diversity.Ranking;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.lattice.Level;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.term.Hash128;
import org.jspecify.annotations.Nullable;

/** The admitted patterns so far, and the best choice among them. */
final class Shortlist {
  private static final String NAME = "diversify";

  /** About so many words of bit vectors are intersected for one question of the selection. */
  private static final long WORDS_PER_BATCH = 100_000_000;

  private static final int LEAST_BATCH = 8;
  private static final int MOST_BATCH = 32;
  private static final long MOST_REMEMBERED = 4_000_000;

  /** An admitted pattern that the shards have not told apart from the others yet. */
  record Newcomer(Child child, Measure measure) {}

  /** One that has joined, with a hash of its base graph. */
  record Joined(Child child, Measure measure, Hash128 base) {}

  private final Workforce workforce;
  private final Objective objective;
  private final Pool pool;
  private final int depth;
  private final int meanings;
  private final long words;
  private final Loads loads;
  private final List<Newcomer> newcomers = new ArrayList<>();
  private final Map<Integer, PoolSteps.Identity> identities = new HashMap<>();

  // By place in the pool, the base nodes shared with the first entries, as far as they were
  // counted.
  private final Map<Integer, int[]> intersections = new HashMap<>();
  private List<Joined> joined = List.of();
  private int numbered;
  private int[] seats = {};
  private int[] asked = {};
  private double score;
  private long distances;
  private @Nullable Selection selection;

  /** Takes how many meanings the entities of interest have; 0 if the whole graph is mined. */
  Shortlist(Workforce workforce, MiningSpec spec, LabelOrder order, int meanings, Ledger ledger) {
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    this.workforce = workforce;
    this.meanings = meanings;
    objective = spec.objective(size.total());
    depth = spec.goal().depth();
    pool = new Pool(order);
    words = 1 + size.nodes() / Long.SIZE;
    loads = Loads.none(ledger.get(Census.class).shards());
  }

  void offer(Child child, Measure measure) {
    newcomers.add(new Newcomer(child, measure));
  }

  /** Whether nothing has been offered, or nothing of it was about the entities of interest. */
  boolean isEmpty() {
    return newcomers.isEmpty() && size() == 0;
  }

  int size() {
    return pool.entries().size();
  }

  double score() {
    return score;
  }

  /** Those that the last {@link #update} took in. */
  List<Joined> joined() {
    return joined;
  }

  /** The most informative first. */
  List<Pool.Entry> chosen() {
    return Arrays.stream(seats)
        .mapToObj(pool.entries()::get)
        .sorted(Comparator.comparing(Pool.Entry::candidate, Ranking.ORDER))
        .toList();
  }

  /** Takes the offered patterns in, and improves the choice with them. */
  Phase update() {
    List<Shape> shapes = newcomers.stream().map(one -> one.child.shape()).toList();
    return Phase.sequence(
        workforce.spread(
            shapes,
            (first, batch) -> new PoolSteps.Keep(numbered + first, batch, depth),
            this::identify),
        Phase.onMaster(ledger -> join()),
        Phase.repeatUntil(
            ledger -> isSettled(), Phase.later(ledger -> compare()), Phase.onMaster(this::learn)));
  }

  private void identify(Ledger ledger) {
    ledger.poll(PoolSteps.Identities.class).ifPresent(found -> identities.putAll(found.byNumber()));
  }

  private void join() {
    joined = new ArrayList<>();
    for (Newcomer one : newcomers) {
      int number = numbered++;
      PoolSteps.Identity identity = requireNonNull(identities.remove(number));
      if (meanings == 0 || !identity.meanings().isEmpty()) {
        Measure measure = one.measure;
        Candidate candidate =
            new Candidate(
                number,
                one.child.canonical(),
                measure.baseNodes(),
                measure.baseEdges(),
                identity.base(),
                measure.cost().bytes());
        pool.add(new Pool.Entry(candidate, identity.meanings()));
        joined.add(new Joined(one.child, measure, identity.base()));
      }
    }
    newcomers.clear();
    selection = joined.isEmpty() ? null : new Selection(pool.entries(), objective, meanings, seats);
  }

  private boolean isSettled() {
    if (selection == null) {
      return true;
    }
    asked =
        selection.advance(
            (int) Math.max(LEAST_BATCH, Math.min(MOST_BATCH, WORDS_PER_BATCH / words / size())));
    if (asked.length > 0) {
      return false;
    }
    seats = selection.seats();
    score = selection.score();
    selection = null;
    return true;
  }

  private Phase compare() {
    int[] numbers = pool.entries().stream().mapToInt(entry -> entry.candidate().number()).toArray();
    int[] known = Arrays.stream(asked).map(place -> row(place).length).toArray();
    distances += Arrays.stream(known).mapToLong(length -> numbers.length - length).sum();
    int[] rows = Arrays.stream(asked).map(place -> numbers[place]).toArray();
    return Phase.of(NAME, new PoolSteps.Compare(rows, known, numbers));
  }

  private int[] row(int place) {
    return intersections.getOrDefault(place, new int[0]);
  }

  private void learn(Ledger ledger) {
    loads.merge(ledger.take(Loads.class));
    int[][] rest = ledger.take(PoolSteps.Intersections.class).nodes();
    int[][] rows = new int[asked.length][];
    Arrays.setAll(rows, i -> Ints.concat(row(asked[i]), rest[i]));
    if ((long) intersections.size() * size() > MOST_REMEMBERED) {
      intersections.clear();
    }
    IntStream.range(0, rows.length).forEach(i -> intersections.put(asked[i], rows[i]));
    requireNonNull(selection).learn(asked, rows);
  }

  /** Records the {@link SearchResult}, and what it took to choose. */
  void conclude(Ending ending, List<Level> levels, Ledger ledger) {
    List<Candidate> chosen = chosen().stream().map(Pool.Entry::candidate).toList();
    ledger.record(new SearchResult(ending, size(), levels, chosen, score, distances));
    ledger.record(new Diversification.Effort(loads));
  }
}

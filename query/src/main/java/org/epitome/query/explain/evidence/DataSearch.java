package org.epitome.query.explain.evidence;

import it.unimi.dsi.fastutil.ints.Int2BooleanMap;
import it.unimi.dsi.fastutil.ints.Int2BooleanOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.Expr;
import org.epitome.query.algebra.Paths;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TripleCursor;
import org.epitome.query.path.ArqPaths;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathWalker;

/**
 * Looks for one match of a conjunction on the data, within a budget. Most of the conjunctions that
 * it is given have none, where an evaluation would try all combinations. So it goes on with the
 * goal that has the fewest ways left, solves goals that share no open variable apart, and remembers
 * the outcome for those that hang on one node. A tree of triples then takes linear time.
 */
final class DataSearch {
  private static final int OPEN = TripleCursor.ANY;
  private static final int INTERRUPT_MASK = 0xfff;

  /** A path from a known node is taken to lead to so many. */
  private static final int PATH_ENDS = 50;

  private final IndexedGraph graph;
  private final PathWalker walker;
  private final List<Node> terms = new ArrayList<>();
  private final List<Node> absent = new ArrayList<>();
  private final List<Goal> goals = new ArrayList<>();
  private final Map<Branch, Int2BooleanMap> outcomes = new HashMap<>();
  private final int[] row;
  private final long budget;
  private long steps;

  /** Some goals, as bits, and the one slot by which they hang on the others. */
  private record Branch(long goals, int slot) {}

  /** An edge or a test. */
  private interface Goal {
    int[] slots();

    /** About how many ways there are to meet it now. */
    int ways();

    /** Fills its open slots in each way, until {@code then} holds. */
    boolean anyWay(BooleanSupplier then);
  }

  DataSearch(IndexedGraph graph, PathWalker walker, Conjunction conjunction, long budget) {
    this.graph = graph;
    this.walker = walker;
    this.budget = budget;
    for (TriplePath edge : conjunction.edges()) {
      goals.add(edge.isTriple() ? new TripleGoal(edge) : new PathGoal(edge));
    }
    for (Expr test : conjunction.tests()) {
      if (terms.containsAll(test.getVarsMentioned())) {
        goals.add(new TestGoal(test));
      }
    }
    row = terms.stream().mapToInt(term -> term.isConcrete() ? value(term) : OPEN).toArray();
  }

  long steps() {
    return steps;
  }

  /** Whether there is a match. Absent if the budget ran out, or there are too many goals. */
  Optional<Boolean> matches() {
    if (goals.size() >= Long.SIZE || terms.size() >= Long.SIZE) {
      return Optional.empty();
    }
    boolean found = solve(allGoals());
    return steps > budget ? Optional.empty() : Optional.of(found);
  }

  /**
   * Estimates how many values a variable takes in the matches, from the first few that its
   * narrowest edge offers. Nodes are in the order of their hashes, so those are a fair sample.
   */
  double values(Node variable, int sample) {
    int slot = terms.indexOf(variable);
    Goal narrowest = null;
    for (Goal goal : goals) {
      if (Arrays.stream(goal.slots()).anyMatch(other -> other == slot)
          && (narrowest == null || goal.ways() < narrowest.ways())) {
        narrowest = goal;
      }
    }
    IntSet tried = new IntOpenHashSet();
    long before = steps;
    if (narrowest == null || goals.size() >= Long.SIZE || terms.size() >= Long.SIZE) {
      return 1;
    }
    boolean isPart = narrowest.anyWay(() -> tried.add(row[slot]) && tried.size() >= sample);
    double scale = isPart ? Math.max(1, (double) narrowest.ways() / (steps - before)) : 1;
    long found =
        tried.intStream().filter(value -> with(slot, value, () -> solve(allGoals()))).count();
    return found == 0 ? scale / 2 : found * scale;
  }

  private long allGoals() {
    return (1L << goals.size()) - 1;
  }

  private boolean solve(long open) {
    for (long left = open; left != 0; ) {
      int first = narrowest(left);
      long branch = connected(first, left);
      if (!solveBranch(branch, first)) {
        return false;
      }
      left &= ~branch;
    }
    return true;
  }

  private boolean solveBranch(long branch, int first) {
    long rest = branch & ~(1L << first);
    long known = 0;
    for (long left = branch; left != 0; left &= left - 1) {
      known |= variables(Long.numberOfTrailingZeros(left), false);
    }
    if (Long.bitCount(known) != 1 || (rest == 0 && !(goals.get(first) instanceof PathGoal))) {
      return goals.get(first).anyWay(() -> solve(rest));
    }
    int slot = Long.numberOfTrailingZeros(known);
    Int2BooleanMap byValue =
        outcomes.computeIfAbsent(new Branch(branch, slot), unused -> new Int2BooleanOpenHashMap());
    if (!byValue.containsKey(row[slot])) {
      byValue.put(row[slot], goals.get(first).anyWay(() -> solve(rest)));
    }
    return byValue.get(row[slot]);
  }

  private int narrowest(long open) {
    int best = Long.numberOfTrailingZeros(open);
    int least = Integer.MAX_VALUE;
    for (long left = Long.bitCount(open) > 1 ? open : 0; left != 0; left &= left - 1) {
      int ways = goals.get(Long.numberOfTrailingZeros(left)).ways();
      if (ways < least) {
        least = ways;
        best = Long.numberOfTrailingZeros(left);
      }
    }
    return best;
  }

  private long connected(int first, long open) {
    long branch = 1L << first;
    long shared = variables(first, true);
    for (long left = open & ~branch; left != 0; ) {
      int goal = Long.numberOfTrailingZeros(left);
      left &= left - 1;
      if ((variables(goal, true) & shared) != 0) {
        branch |= 1L << goal;
        shared |= variables(goal, true);
        left = open & ~branch;
      }
    }
    return branch;
  }

  /** The slots of a goal's variables that are open, or of those that are not, as bits. */
  private long variables(int goal, boolean open) {
    long bits = 0;
    for (int slot : goals.get(goal).slots()) {
      if ((row[slot] == OPEN) == open && terms.get(slot).isVariable()) {
        bits |= 1L << slot;
      }
    }
    return bits;
  }

  private boolean with(int slot, int value, BooleanSupplier then) {
    if (row[slot] != OPEN) {
      return row[slot] == value && then.getAsBoolean();
    }
    row[slot] = value;
    boolean holds = then.getAsBoolean();
    row[slot] = OPEN;
    return holds;
  }

  private boolean mayGoOn() {
    if ((++steps & INTERRUPT_MASK) == 0) {
      Interrupts.check();
    }
    return steps <= budget;
  }

  private int[] slotsOf(List<? extends Node> some) {
    some.stream().distinct().filter(term -> !terms.contains(term)).forEach(terms::add);
    return some.stream().mapToInt(terms::indexOf).toArray();
  }

  /** A term that the graph lacks gets a value above the graph's own. */
  private int value(Node term) {
    int value = graph.value(term);
    if (value == IndexedGraph.ABSENT && !absent.contains(term)) {
      absent.add(term);
    }
    return value == IndexedGraph.ABSENT ? firstAbsent() + absent.indexOf(term) : value;
  }

  private int firstAbsent() {
    return graph.nodeCount() + graph.propertyCount();
  }

  private Node term(int value) {
    return value < firstAbsent() ? graph.term(value) : absent.get(value - firstAbsent());
  }

  private boolean anyOf(int slot, int count, IntSupplier next, BooleanSupplier then) {
    for (int i = 0; i < count && mayGoOn(); i++) {
      if (with(slot, next.getAsInt(), then)) {
        return true;
      }
    }
    return false;
  }

  private boolean anyOf(int slot, int[] values, BooleanSupplier then) {
    return anyOf(slot, values.length, Arrays.stream(values).iterator()::nextInt, then);
  }

  private final class TripleGoal implements Goal {
    private final int[] slots;
    private final TripleCursor counter = new TripleCursor(graph);

    TripleGoal(TriplePath edge) {
      slots = slotsOf(List.of(edge.getSubject(), edge.getPredicate(), edge.getObject()));
    }

    @Override
    public int[] slots() {
      return slots;
    }

    @Override
    public int ways() {
      return counter.open(row[slots[0]], row[slots[1]], row[slots[2]]).remaining();
    }

    @Override
    public boolean anyWay(BooleanSupplier then) {
      TripleCursor at = new TripleCursor(graph).open(row[slots[0]], row[slots[1]], row[slots[2]]);
      BooleanSupplier object = () -> with(slots[2], at.object(), then);
      BooleanSupplier property = () -> with(slots[1], at.propertyValue(), object);
      while (mayGoOn() && at.next()) {
        if (with(slots[0], at.subject(), property)) {
          return true;
        }
      }
      return false;
    }
  }

  private final class PathGoal implements Goal {
    private final int[] slots;
    private final PathExpr[] fromEnd;
    private final boolean mayBeEmpty;
    private int lastSide = -1;
    private int lastStart;
    private int[] lastEnds = {};

    PathGoal(TriplePath edge) {
      slots = slotsOf(List.of(edge.getSubject(), edge.getObject()));
      fromEnd = new PathExpr[] {ArqPaths.of(edge), ArqPaths.of(edge).inverse()};
      mayBeEmpty = Paths.mayBeEmpty(edge.getPath());
    }

    @Override
    public int[] slots() {
      return slots;
    }

    @Override
    public int ways() {
      int open = (row[slots[0]] == OPEN ? 1 : 0) + (row[slots[1]] == OPEN ? 1 : 0);
      return open == 0 ? 1 : open == 1 ? PATH_ENDS : Integer.MAX_VALUE - 1;
    }

    @Override
    public boolean anyWay(BooleanSupplier then) {
      int side = row[slots[0]] == OPEN || terms.get(slots[1]).isConcrete() ? 1 : 0;
      int far = slots[1 - side];
      if (row[slots[side]] == OPEN) {
        int nodes = graph.nodeCount();
        return anyOf(
            slots[side], nodes, IntStream.range(0, nodes).iterator()::nextInt, () -> anyWay(then));
      }
      int[] ends = ends(side, row[slots[side]]);
      return row[far] == OPEN
          ? anyOf(far, ends, then)
          : Arrays.binarySearch(ends, row[far]) >= 0 && then.getAsBoolean();
    }

    private int[] ends(int side, int start) {
      if (start >= graph.nodeCount()) {
        return mayBeEmpty ? new int[] {start} : new int[0];
      }
      if (side != lastSide || start != lastStart) {
        lastSide = side;
        lastStart = start;
        lastEnds = walker.image(fromEnd[side], new int[] {start});
        Arrays.sort(lastEnds);
        steps += lastEnds.length;
      }
      return lastEnds;
    }
  }

  private final class TestGoal implements Goal {
    private final int[] slots;
    private final Predicate<Binding> test;
    private final Optional<int[]> listed;

    TestGoal(Expr condition) {
      List<Var> variables = List.copyOf(condition.getVarsMentioned());
      slots = slotsOf(variables);
      test = ValueTests.compile(condition);
      listed =
          variables.stream()
              .findFirst()
              .flatMap(variable -> ValueTests.listed(condition, variable))
              .map(values -> values.stream().mapToInt(DataSearch.this::value).toArray());
    }

    @Override
    public int[] slots() {
      return slots;
    }

    @Override
    public int ways() {
      for (int slot : slots) {
        if (row[slot] == OPEN) {
          return listed.map(values -> values.length).orElse(Integer.MAX_VALUE);
        }
      }
      return 1;
    }

    @Override
    public boolean anyWay(BooleanSupplier then) {
      if (listed.isPresent()) {
        return anyOf(slots[0], listed.get(), then);
      }
      BindingBuilder values = Binding.builder();
      for (int slot : slots) {
        values.add(Var.alloc(terms.get(slot)), term(row[slot]));
      }
      return test.test(values.build()) && then.getAsBoolean();
    }
  }
}

package org.epitome.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Collections2;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.pattern.GraphPattern;

/** Finds the candidates by trying every edge, and knows every distance between them. */
public final class MiningTwin {
  private static final double TIE = 1e-12;

  /** The options that decide the result. */
  public record Goal(int k, int depth, int maxSize, double alpha, double minSupport) {}

  private final MatchTwin graph;
  private final Goal goal;
  private final boolean admittedOnly;
  private final Set<String> seen = new HashSet<>();
  private final Map<Object, Integer> numberOfBase = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Double> informativeness = new ArrayList<>();
  private final List<Set<String>> bases = new ArrayList<>();
  private final double[][] distances;

  public MiningTwin(MatchTwin graph, Goal goal, Set<String> excluded) {
    this(graph, goal, excluded, false);
  }

  /** Keeps the admitted candidates alone, and counts those with one base graph once. */
  public static MiningTwin ofAdmitted(MatchTwin graph, Goal goal, Set<String> excluded) {
    return new MiningTwin(graph, goal, excluded, true);
  }

  private MiningTwin(MatchTwin graph, Goal goal, Set<String> excluded, boolean admittedOnly) {
    this.admittedOnly = admittedOnly;
    this.graph = graph;
    this.goal = goal;
    List<String> labels = graph.labelNames().stream().filter(l -> !excluded.contains(l)).toList();
    List<String> properties =
        graph.propertyNames().stream().filter(p -> !excluded.contains(p)).toList();
    Deque<GraphPattern> open = new ArrayDeque<>();
    labels.forEach(label -> open.add(new GraphPattern(List.of(label), List.of())));
    while (!open.isEmpty()) {
      children(open.remove(), labels, properties).stream().filter(this::keep).forEach(open::add);
    }
    distances = new double[count()][count()];
    for (int i = 0; i < count(); i++) {
      for (int j = 0; j < i; j++) {
        int common = Sets.intersection(bases.get(i), bases.get(j)).size();
        distances[i][j] =
            1 - (double) common / (bases.get(i).size() + bases.get(j).size() - common);
        distances[j][i] = distances[i][j];
      }
    }
  }

  private List<GraphPattern> children(
      GraphPattern parent, List<String> labels, List<String> properties) {
    List<GraphPattern> children = new ArrayList<>();
    int fresh = parent.nodes().size();
    for (String property : properties) {
      for (int node = 0; node < fresh; node++) {
        for (int other = 0; other < fresh && parent.size() < goal.maxSize; other++) {
          GraphPattern.Edge edge = new GraphPattern.Edge(node, property, other);
          if (!parent.edges().contains(edge)) {
            children.add(new GraphPattern(parent.nodes(), with(parent.edges(), edge)));
          }
        }
        for (String label : parent.size() + 2 <= goal.maxSize ? labels : List.<String>of()) {
          List<String> nodes = with(parent.nodes(), label);
          children.add(
              new GraphPattern(
                  nodes, with(parent.edges(), new GraphPattern.Edge(node, property, fresh))));
          children.add(
              new GraphPattern(
                  nodes, with(parent.edges(), new GraphPattern.Edge(fresh, property, node))));
        }
      }
    }
    return children;
  }

  private static <T> List<T> with(List<T> list, T more) {
    return Stream.concat(list.stream(), Stream.of(more)).toList();
  }

  private boolean keep(GraphPattern pattern) {
    MatchTwin.Matches matches = graph.match(pattern, goal.depth);
    if (!matches.isSummary()) {
      return false;
    }
    double support =
        (double) (matches.baseNodes().size() + matches.baseEdges().size()) / graph.size();
    if (support < goal.minSupport || !isReduced(pattern, goal.depth) || !seen.add(key(pattern))) {
      return false;
    }
    if (!admittedOnly || AdmissionTwin.admits(graph, pattern, matches)) {
      Object base = admittedOnly ? List.of(matches.baseNodes(), matches.baseEdges()) : pattern;
      int number = numberOfBase.computeIfAbsent(base, absent -> count());
      if (number == count()) {
        informativeness.add(0.0);
        bases.add(matches.baseNodes());
      }
      informativeness.set(number, Math.max(informativeness(number), informativeness(pattern)));
      numbers.put(key(pattern), number);
    }
    return true;
  }

  public static boolean isReduced(GraphPattern pattern, int depth) {
    List<Set<String>> self = MatchTwin.of(pattern).match(pattern, depth).nodes();
    for (int one = 0; one < self.size(); one++) {
      for (int other = 0; other < one; other++) {
        if (self.get(one).contains("" + other) && self.get(other).contains("" + one)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The least spelling over all orders of the nodes. */
  private static String key(GraphPattern pattern) {
    return Collections2.permutations(IntStream.range(0, pattern.nodes().size()).boxed().toList())
        .stream()
        .map(
            order ->
                order.stream().map(pattern.nodes()::get).toList()
                    + pattern.edges().stream()
                        .map(
                            edge ->
                                order.indexOf(edge.from())
                                    + edge.property()
                                    + " "
                                    + order.indexOf(edge.to()))
                        .sorted()
                        .collect(Collectors.joining(" ")))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  public int count() {
    return bases.size();
  }

  /** The numbers of some patterns, which must be distinct candidates. */
  public List<Integer> numbers(List<GraphPattern> patterns) {
    List<Integer> found =
        patterns.stream().map(pattern -> numbers.getOrDefault(key(pattern), -1)).toList();
    assertThat(found).as("the candidates %s", patterns).doesNotContain(-1).doesNotHaveDuplicates();
    return found;
  }

  public double informativeness(GraphPattern pattern) {
    MatchTwin.Matches matches = graph.match(pattern, goal.depth);
    double base = matches.baseNodes().size() + matches.baseEdges().size();
    return base / graph.size() * pattern.size() / goal.maxSize;
  }

  /** F of some patterns, which may be smaller than others with their base graphs. */
  public double score(List<GraphPattern> patterns, List<Integer> theirNumbers) {
    double less =
        theirNumbers.stream().mapToDouble(this::informativeness).sum()
            - patterns.stream().mapToDouble(this::informativeness).sum();
    return score(theirNumbers) - (1 - goal.alpha) * less;
  }

  /** How many exchanges of one member would raise the score and leave no two nearer than 0.3. */
  public long swapsThatHelp(List<Integer> set) {
    return set.stream()
        .flatMap(
            out ->
                IntStream.range(0, count())
                    .filter(in -> !set.contains(in))
                    .mapToObj(
                        in -> with(set.stream().filter(one -> !one.equals(out)).toList(), in)))
        .filter(other -> score(other) > score(set) + 1e-9)
        .filter(
            other ->
                other.stream()
                    .allMatch(
                        i -> other.stream().allMatch(j -> i.equals(j) || distances[i][j] >= 0.3)))
        .count();
  }

  private double informativeness(int candidate) {
    return informativeness.get(candidate);
  }

  public double score(Collection<Integer> set) {
    double score = 0;
    for (int one : set) {
      score += (1 - goal.alpha) * informativeness(one);
      for (int other : set) {
        score += other < one ? goal.alpha * distances[one][other] / (set.size() - 1) : 0;
      }
    }
    return score;
  }

  /** The highest score of any k candidates. */
  public double optimum() {
    Set<Integer> all = IntStream.range(0, count()).boxed().collect(Collectors.toSet());
    return Sets.combinations(all, Math.min(goal.k, count())).stream()
        .mapToDouble(this::score)
        .max()
        .orElseThrow();
  }

  /** Whether the greedy rule arrives at this set, for some way of breaking ties. */
  public boolean isGreedy(List<Integer> chosen) {
    return count() <= goal.k ? chosen.size() == count() : isGreedy(chosen, List.of());
  }

  private boolean isGreedy(List<Integer> chosen, List<Integer> taken) {
    if (taken.size() == goal.k) {
      return chosen.size() == goal.k;
    }
    int[] left = IntStream.range(0, count()).filter(i -> !taken.contains(i)).toArray();
    if (taken.size() + 1 == goal.k) {
      double best = Arrays.stream(left).mapToDouble(i -> score(with(taken, i))).max().orElseThrow();
      return chosen.size() == goal.k && score(chosen) >= best - TIE;
    }
    double best = 0;
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < i; j++) {
        best = Math.max(best, pairScore(left[i], left[j]));
      }
    }
    List<Integer> open = chosen.stream().filter(i -> !taken.contains(i)).toList();
    for (int i = 0; i < open.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (pairScore(open.get(i), open.get(j)) >= best - TIE
            && isGreedy(chosen, with(with(taken, open.get(i)), open.get(j)))) {
          return true;
        }
      }
    }
    return false;
  }

  private double pairScore(int one, int other) {
    return (1 - goal.alpha) * (informativeness(one) + informativeness(other))
        + goal.alpha * distances[one][other];
  }
}

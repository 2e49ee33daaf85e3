package org.epitome.query.traversal;

import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;

/** Seeded paths as text, each with its meaning worked out naively as a set of pairs. */
final class RandomPaths {
  record Pair(String start, String end) {}

  record Sample(String text, Set<Pair> pairs) {
    List<String> endsFrom(String start) {
      return pairs.stream().filter(pair -> pair.start.equals(start)).map(Pair::end).toList();
    }
  }

  private final Random random;
  private final List<Fact> facts;
  private final Set<String> nodes = new TreeSet<>();

  RandomPaths(long seed, List<Fact> facts) {
    random = new Random(seed);
    this.facts = facts;
    facts.forEach(fact -> nodes.addAll(List.of(fact.subject(), fact.object())));
  }

  /** Most begin with {@code ^a}, as those through a summary do. */
  Sample next() {
    Sample rest = path(1 + random.nextInt(3));
    Sample instances = inverse(edges("a", Vocabulary.TYPE::equals));
    return random.nextInt(4) == 0 ? rest : sequence(instances, rest);
  }

  /** Mostly a node from which the path leads somewhere. */
  String startFor(Sample sample) {
    List<String> starts = sample.pairs.stream().map(Pair::start).sorted().toList();
    return starts.isEmpty() || random.nextInt(6) == 0
        ? anyFact().object()
        : starts.get(random.nextInt(starts.size()));
  }

  private Fact anyFact() {
    return facts.get(random.nextInt(facts.size()));
  }

  private Sample path(int depth) {
    return switch (depth == 0 ? -1 : random.nextInt(13)) {
      case 0, 1, 2 -> sequence(path(depth - 1), path(depth - 1));
      case 3 -> joined(path(depth - 1), "|", path(depth - 1), Sets::union);
      case 4 -> joined(path(depth - 1), "&", path(depth - 1), Sets::intersection);
      case 5 -> joined(path(depth - 1), "~", path(depth - 1), Sets::difference);
      case 6 -> repeated(path(depth - 1), "*+?".charAt(random.nextInt(3)));
      case 7 -> inverse(path(depth - 1));
      case 8, 9, 10 -> {
        Sample condition = condition(depth - 1);
        yield new Sample("[" + condition.text + "]", condition.pairs);
      }
      default -> random.nextInt(3) == 0 ? inverse(step()) : step();
    };
  }

  private Sample step() {
    String property = anyFact().property();
    return random.nextInt(5) == 0
        ? edges("!" + property, other -> !other.equals(property))
        : edges(property, property::equals);
  }

  private Sample edges(String text, Predicate<String> follows) {
    return sample(
        text,
        facts.stream()
            .filter(fact -> follows.test(fact.property()))
            .map(fact -> new Pair(fact.subject(), fact.object())));
  }

  private Sample condition(int depth) {
    Sample path = path(depth);
    return switch (random.nextInt(depth == 0 ? 4 : 6)) {
      case 0 -> {
        Sample inner = condition(Math.max(0, depth - 1));
        yield new Sample("not (" + inner.text + ")", Sets.difference(identity(), inner.pairs));
      }
      case 1 -> {
        String end = startFor(inverse(path));
        yield starts(path.text + " = " + end, path, end::equals);
      }
      case 4 -> joined(condition(depth - 1), "and", condition(depth - 1), Sets::intersection);
      case 5 -> joined(condition(depth - 1), "or", condition(depth - 1), Sets::union);
      default -> starts(path.text, path, end -> true);
    };
  }

  private static Sample starts(String text, Sample path, Predicate<String> isEnd) {
    return sample(
        text,
        path.pairs.stream()
            .filter(pair -> isEnd.test(pair.end))
            .map(pair -> new Pair(pair.start, pair.start)));
  }

  private Set<Pair> identity() {
    return nodes.stream().map(node -> new Pair(node, node)).collect(Collectors.toSet());
  }

  private static Sample joined(
      Sample left, String sign, Sample right, BinaryOperator<Set<Pair>> join) {
    return sample(
        "(" + left.text + " " + sign + " " + right.text + ")",
        join.apply(left.pairs, right.pairs).stream());
  }

  private static Sample inverse(Sample path) {
    return sample(
        "^(" + path.text + ")", path.pairs.stream().map(pair -> new Pair(pair.end, pair.start)));
  }

  private static Sample sequence(Sample first, Sample second) {
    Map<String, List<Pair>> onward =
        second.pairs.stream().collect(Collectors.groupingBy(Pair::start));
    return sample(
        first.text + "/" + second.text,
        first.pairs.stream()
            .flatMap(
                one ->
                    onward.getOrDefault(one.end, List.of()).stream()
                        .map(other -> new Pair(one.start, other.end))));
  }

  private Sample repeated(Sample body, char sign) {
    Sample all = new Sample("(" + body.text + ")" + sign, new HashSet<>(body.pairs));
    for (boolean grew = sign != '?'; grew; ) {
      grew = all.pairs.addAll(sequence(all, body).pairs);
    }
    all.pairs.addAll(sign == '+' ? Set.of() : identity());
    return all;
  }

  private static Sample sample(String text, Stream<Pair> pairs) {
    return new Sample(text, pairs.collect(Collectors.toSet()));
  }
}

package org.epitome.report.shapes;

import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epitome.io.profile.LexicalSpaces;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.shapes.PropertyShape.Alternative;
import org.epitome.report.shapes.ValueRule.InstanceOf;
import org.epitome.report.shapes.ValueRule.OfDatatype;
import org.epitome.report.shapes.ValueRule.OfKind;

/**
 * Finds a few rules, one of which nearly every value of a property passes. It takes the rule that
 * the most remaining values pass until it is confident; of equal classes, the narrowest. A kind of
 * term is the last resort: for untyped nodes, invalid literals, and too many classes.
 */
final class ValueRules {
  private static final int MOST_CLASSES = 8;

  /** Values that pass the same rules: the IRIs of a group, its blank nodes, or its literals. */
  private record Bucket(long triples, OfKind kind, Set<ValueRule> rules) {
    boolean passes(ValueRule rule) {
      return rule.equals(kind) || rules.contains(rule);
    }
  }

  private final Thresholds thresholds;

  /** By a group's number, the classes or the datatype that its nodes are sure to have. */
  private final List<Set<ValueRule>> rulesOfGroup = new ArrayList<>();

  /** The lower, the better among rules that equally many values pass. */
  private final Map<ValueRule, Integer> ranks = new HashMap<>();

  ValueRules(
      Profile profile,
      Map<String, List<NodeGroup>> members,
      Ancestry ancestry,
      Thresholds thresholds) {
    this.thresholds = thresholds;
    profile.groups().forEach(group -> rulesOfGroup.add(new HashSet<>()));
    record Breadth(String type, long instances, int subclasses) {}
    List<Breadth> classes = new ArrayList<>();
    members.forEach(
        (type, groups) -> {
          if (!type.equals(Vocabulary.THING) && !type.equals(Vocabulary.RESOURCE)) {
            groups.forEach(group -> rulesOfGroup.get(group.number()).add(new InstanceOf(type)));
            long instances = groups.stream().mapToLong(NodeGroup::nodes).sum();
            classes.add(new Breadth(type, instances, ancestry.below(type).size()));
          }
        });
    classes.sort(
        Comparator.comparingLong(Breadth::instances)
            .thenComparingInt(Breadth::subclasses)
            .thenComparing(Breadth::type));
    classes.forEach(type -> ranks.put(new InstanceOf(type.type()), ranks.size()));
    for (NodeGroup group : profile.groups()) {
      if (group.sort() == NodeGroup.Sort.LITERAL) {
        rulesOfGroup.get(group.number()).add(new OfDatatype(group.datatype()));
        ranks.putIfAbsent(new OfDatatype(group.datatype()), ranks.size());
      }
    }
    Stream.of(OfKind.values()).forEach(kind -> ranks.put(kind, ranks.size()));
  }

  /** None if nothing can be demanded, as of triple terms. */
  List<Alternative> alternatives(PropertyProfile use) {
    List<Bucket> all = buckets(use);
    List<Bucket> left = new ArrayList<>(all);
    List<ValueRule> chosen = new ArrayList<>();
    long covered = 0;
    boolean byClass = true;
    while (!thresholds.isConfident(covered, use.triples()) && !left.isEmpty()) {
      Alternative best = best(left, byClass);
      if (!thresholds.isSupported(best.triples(), use.triples()) && 2 * covered > use.triples()) {
        break;
      }
      chosen.add(best.rule());
      if (chosen.stream().filter(InstanceOf.class::isInstance).count() > MOST_CLASSES) {
        byClass = false;
        chosen.removeIf(InstanceOf.class::isInstance);
        left = new ArrayList<>(all);
      }
      left.removeIf(bucket -> chosen.stream().anyMatch(bucket::passes));
      covered = sum(all) - sum(left);
    }
    long tripleTerms = use.triples() - sum(all);
    if (!thresholds.isConfident(use.triples() - tripleTerms, use.triples())
        && thresholds.isSupported(tripleTerms, use.triples())) {
      return List.of();
    }
    return counted(chosen, all);
  }

  private List<Bucket> buckets(PropertyProfile use) {
    List<Bucket> buckets = new ArrayList<>();
    for (ValueProfile values : use.values()) {
      Set<ValueRule> rules = rulesOfGroup.get(values.group().number());
      if (values.group().isLiteral()) {
        boolean beyondValidators =
            values.range().stream()
                .flatMap(range -> Stream.of(range.least(), range.greatest()))
                .anyMatch(LexicalSpaces::hasVastYear);
        buckets.add(
            new Bucket(values.triples(), OfKind.LITERAL, beyondValidators ? Set.of() : rules));
      } else if (values.group().sort() != NodeGroup.Sort.TRIPLE) {
        buckets.add(new Bucket(values.triples() - values.blank(), OfKind.IRI, rules));
        buckets.add(new Bucket(values.blank(), OfKind.BLANK_NODE, rules));
      }
    }
    buckets.removeIf(bucket -> bucket.triples == 0);
    return buckets;
  }

  private Alternative best(List<Bucket> buckets, boolean byClass) {
    Object2LongOpenHashMap<ValueRule> passing = new Object2LongOpenHashMap<>();
    for (Bucket bucket : buckets) {
      if (bucket.rules.isEmpty() || (!byClass && bucket.kind != OfKind.LITERAL)) {
        passing.addTo(bucket.kind, bucket.triples);
      } else {
        bucket.rules.forEach(rule -> passing.addTo(rule, bucket.triples));
      }
    }
    ValueRule best =
        Collections.min(
            passing.keySet(),
            Comparator.comparingLong((ValueRule rule) -> -passing.getLong(rule))
                .thenComparingInt(rule -> ranks.getOrDefault(rule, 0)));
    return new Alternative(best, passing.getLong(best));
  }

  /** Drops each rule that admits no value which the others do not, and counts for the rest. */
  private static List<Alternative> counted(List<ValueRule> chosen, List<Bucket> buckets) {
    List<ValueRule> needed = new ArrayList<>(chosen);
    for (ValueRule rule : chosen) {
      List<ValueRule> others = needed.stream().filter(other -> !other.equals(rule)).toList();
      if (buckets.stream().allMatch(b -> !b.passes(rule) || others.stream().anyMatch(b::passes))) {
        needed.remove(rule);
      }
    }
    return needed.stream()
        .map(
            rule ->
                new Alternative(rule, sum(buckets.stream().filter(b -> b.passes(rule)).toList())))
        .toList();
  }

  private static long sum(List<Bucket> buckets) {
    return buckets.stream().mapToLong(Bucket::triples).sum();
  }
}

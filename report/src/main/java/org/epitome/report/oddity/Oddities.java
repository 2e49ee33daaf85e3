package org.epitome.report.oddity;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.classes.ClassFigures;
import org.epitome.report.classes.ClassNode;
import org.epitome.report.classes.ClassTree;
import org.epitome.report.classes.Overview;

/**
 * All that is odd in a profile, the most telling first.
 *
 * <p>Invalid literals and misspellings are faults by themselves and lead. Another rule counts the
 * more, the rarer its exceptions are and the more cases bear it out. A rule that holds for classes
 * that overlap is told once. So that the head of the list is varied, an entry loses weight for each
 * earlier one of its kind, of its property, or with its example.
 */
public final class Oddities {
  private static final int VARIED = 50;
  private static final double SAME_KIND = 0.85;
  private static final double SAME_PROPERTY = 0.7;
  private static final double SAME_EXAMPLE = 0.6;

  private record Topic(Class<? extends Rule> kind, String property) {}

  private Oddities() {}

  public static List<Oddity> find(ClassFigures figures, Overview overview) {
    NearRules rules = new NearRules(figures);
    List<ClassNode> main = overview.order().subList(0, overview.first());
    List<Oddity> ofClasses = new ArrayList<>();
    List<ClassNode> large =
        figures.affordable().stream()
            .filter(node -> node.own() > 0 && node.size() >= NearRules.FEWEST_CASES)
            .toList();
    figures.prepareTargets(
        large.stream()
            .flatMap(node -> figures.of(node).properties().stream())
            .filter(rules::needsValues)
            .toList());
    for (ClassNode node : large) {
      figures.of(node).properties().forEach(use -> ofClasses.addAll(rules.within(node, use)));
    }
    Map<Topic, BitSet> told = new HashMap<>();
    List<Oddity> found = onceEach(ofClasses, figures.tree(), main, told);
    found.addAll(rules.overlaps(main));
    for (PropertyProfile use : figures.tree().everything().properties()) {
      rules.everywhere(use).stream()
          .filter(odd -> !told.containsKey(topic(odd)))
          .forEach(found::add);
    }
    found.addAll(new Misspellings(figures).find());
    return varied(found);
  }

  private static Topic topic(Oddity oddity) {
    return new Topic(oddity.rule().getClass(), oddity.rule().property());
  }

  /**
   * Of the classes that share most of their instances, keeps a main one or else the one with the
   * most cases of a rule. Notes in {@code told} the groups that each topic was told of.
   */
  private static List<Oddity> onceEach(
      List<Oddity> oddities, ClassTree tree, List<ClassNode> main, Map<Topic, BitSet> told) {
    Function<Oddity, ClassNode> nodeOf =
        oddity -> tree.nodeOf(oddity.rule().scope().orElseThrow().type()).orElseThrow();
    List<Oddity> ordered = new ArrayList<>(oddities);
    ordered.sort(
        Comparator.comparing((Oddity oddity) -> main.contains(nodeOf.apply(oddity)))
            .thenComparingLong(Oddity::cases)
            .thenComparingInt(oddity -> nodeOf.apply(oddity).index())
            .reversed());
    List<Oddity> kept = new ArrayList<>();
    Set<List<Object>> exceptions = new HashSet<>();
    for (Oddity oddity : ordered) {
      ClassNode node = nodeOf.apply(oddity);
      BitSet groups = told.computeIfAbsent(topic(oddity), key -> new BitSet());
      if (2 * node.sizeWithin(groups) < node.size()
          && exceptions.add(List.of(topic(oddity), oddity.examples()))) {
        node.addGroupsTo(groups);
        kept.add(oddity);
      }
    }
    return kept;
  }

  private static double weight(Oddity oddity) {
    double rarity = Math.log10((double) oddity.cases() / oddity.exceptions());
    double support = Math.log10((double) oddity.cases());
    Rule rule = oddity.rule();
    if (rule instanceof Rule.Valid) {
      return 25 + Math.log10((double) oddity.exceptions());
    }
    if (rule instanceof Rule.PropertySpelling || rule instanceof Rule.ClassSpelling) {
      return 16 + rarity;
    }
    return (rarity + support / 2) * likelyFault(oddity);
  }

  /** A wrong value is more often a fault than one that is missing, which RDF allows. */
  private static double likelyFault(Oddity oddity) {
    Rule rule = oddity.rule();
    if (rule instanceof Rule.Datatype typed) {
      boolean mayLackLanguage =
          List.of(Vocabulary.XSD_STRING, LiteralParts.LANG_STRING).contains(typed.datatype());
      return mayLackLanguage ? 1.4 : 2.2;
    }
    if (rule instanceof Rule.Nodes) {
      return 2.2;
    }
    boolean ofClass = rule instanceof Rule.Range || rule instanceof Rule.Disjoint;
    return ofClass ? 1.4 : rule instanceof Rule.Single ? 1 : 1.2;
  }

  private static List<Oddity> varied(List<Oddity> oddities) {
    List<Oddity> left = new ArrayList<>(oddities);
    left.sort(Comparator.comparingDouble(Oddities::weight).reversed());
    List<Oddity> ranked = new ArrayList<>();
    Multiset<Object> seen = HashMultiset.create();
    Comparator<Oddity> byWeightNow =
        Comparator.comparingDouble(
            oddity ->
                weight(oddity)
                    * Math.pow(SAME_KIND, seen.count(oddity.rule().getClass()))
                    * Math.pow(SAME_PROPERTY, seen.count(oddity.rule().property()))
                    * Math.pow(SAME_EXAMPLE, repeatedExample(oddity, seen)));
    while (!left.isEmpty() && ranked.size() < VARIED) {
      Oddity next = Collections.max(left, byWeightNow);
      left.remove(next);
      ranked.add(next);
      if (next.rule() instanceof Rule.Valid valid) {
        seen.add(valid.datatype());
      }
      seen.addAll(List.of(next.rule().getClass(), next.rule().property()));
      next.examples().stream().map(Oddity.Case::node).distinct().forEach(seen::add);
    }
    ranked.addAll(left);
    return ranked;
  }

  /** How often its example was shown before or, for invalid values, its datatype twice. */
  private static int repeatedExample(Oddity oddity, Multiset<Object> seen) {
    return oddity.rule() instanceof Rule.Valid valid
        ? seen.count(valid.datatype()) / 2
        : oddity.examples().stream()
            .mapToInt(example -> seen.count(example.node()))
            .max()
            .orElse(0);
  }
}

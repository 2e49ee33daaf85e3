package org.epitome.report.oddity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.epitome.io.pattern.Labels;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfiledClass;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.report.classes.ClassFigures;
import org.epitome.report.classes.ClassNode;
import org.epitome.report.classes.ClassTree;
import org.epitome.report.diagram.Names;

/**
 * Finds rare properties and classes that are a slip of the pen away from common ones: by case, by
 * one letter, by two letters swapped, or by http for https, a www. or the end of the namespace. A
 * term with a label of its own is meant, and so is one that differs in a digit, as P31 and P32 do,
 * or in its first letter, as weight and height do.
 */
final class Misspellings {
  private static final int TIMES_AS_COMMON = 5;
  private static final int SHORTEST_NAME = 4;
  private static final int MOST_COMMON_TERMS = 2000;

  private record Spelling(String term, long count, String name) {}

  private final ClassFigures figures;
  private final ClassTree tree;
  private final Profile profile;

  Misspellings(ClassFigures figures) {
    this.figures = figures;
    this.tree = figures.tree();
    this.profile = tree.profile();
  }

  List<Oddity> find() {
    List<Oddity> found = new ArrayList<>();
    Map<String, Long> triples = new LinkedHashMap<>();
    tree.everything().properties().forEach(use -> triples.put(use.property(), use.triples()));
    pair(
        triples,
        this::standsIn,
        (rare, usual) -> {
          PropertyProfile use = tree.everything().property(rare.term).orElseThrow();
          Rule rule = new Rule.PropertySpelling(rare.term, usual.term);
          List<Oddity.Case> examples = NearRules.first(NearRules.triples(use, group -> true));
          found.add(new Oddity(rule, rare.count, rare.count + usual.count, examples));
        });
    Map<String, Long> instances = new LinkedHashMap<>();
    profile.classes().forEach(type -> instances.put(type.term(), type.instances()));
    pair(
        instances,
        this::standsBeside,
        (rare, usual) -> {
          ProfiledClass type = profile.findClass(rare.term).orElseThrow();
          String property =
              type.groups().get(0).types().stream()
                  .filter(typing -> typing.type().equals(rare.term))
                  .findFirst()
                  .orElseThrow()
                  .property();
          Rule rule = new Rule.ClassSpelling(property, rare.term, usual.term);
          List<Oddity.Case> examples = NearRules.nodes(profile.describe(type).examples());
          found.add(new Oddity(rule, rare.count, rare.count + usual.count, examples));
        });
    return found;
  }

  /**
   * Whether the nodes of some group have not all got both properties, as they would if both were
   * meant.
   */
  private boolean standsIn(Spelling rare, Spelling usual) {
    Map<NodeGroup, Long> withUsual = new HashMap<>();
    figures.users(usual.term).forEach(user -> withUsual.put(user.group(), user.use().subjects()));
    return figures.users(rare.term).stream()
        .anyMatch(user -> withUsual.getOrDefault(user.group(), 0L) < user.group().nodes());
  }

  /**
   * Whether a rare class has a place of the common one in the tree. One changed letter too often
   * makes another word, as in Bank and Band, to count in a class.
   */
  private boolean standsBeside(Spelling rare, Spelling usual) {
    ClassNode node = tree.nodeOf(rare.term).orElseThrow();
    ClassNode model = tree.nodeOf(usual.term).orElseThrow();
    boolean changed =
        rare.name.length() == usual.name.length()
            && rare.name.chars().sum() != usual.name.chars().sum();
    return !changed && node.parent().map(model::isBelow).orElse(true) && node.terms().size() == 1;
  }

  /** Takes counts with the most common terms first, and tells of each rare term and its model. */
  private void pair(
      Map<String, Long> counts,
      BiPredicate<Spelling, Spelling> alike,
      BiConsumer<Spelling, Spelling> found) {
    Map<String, List<Spelling>> commonByNamespace = new HashMap<>();
    counts.forEach(
        (term, count) -> {
          if (!term.startsWith("<") || term.startsWith("<<")) {
            return;
          }
          Spelling one = new Spelling(term, count, Names.localName(term).toLowerCase(Locale.ROOT));
          List<Spelling> common =
              commonByNamespace.computeIfAbsent(looseNamespace(term), key -> new ArrayList<>());
          model(one, common, alike).ifPresent(usual -> found.accept(one, usual));
          if (count >= TIMES_AS_COMMON && common.size() < MOST_COMMON_TERMS) {
            common.add(one);
          }
        });
  }

  private Optional<Spelling> model(
      Spelling rare, List<Spelling> common, BiPredicate<Spelling, Spelling> alike) {
    return common.stream()
        .filter(usual -> usual.count >= TIMES_AS_COMMON * rare.count)
        .filter(
            usual ->
                usual.name.equals(rare.name)
                    || (isSlip(rare.name, usual.name) && alike.test(rare, usual)))
        .findFirst()
        .filter(usual -> profile.labels().of(rare.term).isEmpty());
  }

  private static String looseNamespace(String term) {
    return Names.namespace(Labels.ofTerm(term))
        .toLowerCase(Locale.ROOT)
        .replaceAll("^https?://(www\\.)?|[/#]+$", "");
  }

  private static boolean isSlip(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    if (Math.abs(one.length() - other.length()) > 1 || other.length() < SHORTEST_NAME) {
      return false;
    }
    int head = 0;
    while (head < shorter && one.charAt(head) == other.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && one.charAt(one.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
      tail++;
    }
    String mine = one.substring(head, one.length() - tail);
    String theirs = other.substring(head, other.length() - tail);
    boolean swapped =
        mine.length() == 2 && new StringBuilder(mine).reverse().toString().equals(theirs);
    boolean numbered = head > 0 && Character.isDigit(one.charAt(head - 1));
    return (swapped || Math.max(mine.length(), theirs.length()) == 1)
        && !numbered
        && (head > 0 || mine.length() != theirs.length() || swapped)
        && (mine + theirs).chars().noneMatch(Character::isDigit);
  }
}

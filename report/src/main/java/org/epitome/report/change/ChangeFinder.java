package org.epitome.report.change;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epitome.io.profile.SubclassLink;
import org.epitome.report.oddity.ExceptionCounts;
import org.epitome.report.oddity.Oddities;
import org.epitome.report.oddity.Oddity;
import org.epitome.report.oddity.Rule;
import org.epitome.report.oddity.Scope;

/** Goes through two profiles class by class, and holds the figures of only one class at a time. */
final class ChangeFinder {
  private final Release old;
  private final Release now;
  private final double threshold;
  private final List<Change> found = new ArrayList<>();

  /** The class and the property that are being compared. */
  private String type = "";

  private String property = "";

  ChangeFinder(Release old, Release now, double threshold) {
    this.old = old;
    this.now = now;
    this.threshold = threshold;
  }

  List<Change> find() {
    Map<String, Long> before = old.properties();
    Map<String, Long> after = now.properties();
    for (String each : Sets.union(before.keySet(), after.keySet())) {
      property = each;
      triples(before.getOrDefault(each, 0L), after.getOrDefault(each, 0L));
    }
    for (String each : Sets.union(old.members.keySet(), now.members.keySet())) {
      type = each;
      compare(old.counts(each), now.counts(each));
    }
    hierarchy();
    oddities();
    return found;
  }

  private void compare(ClassCounts before, ClassCounts after) {
    property = "";
    instances(before, after);
    for (String each : Sets.union(before.properties().keySet(), after.properties().keySet())) {
      property = each;
      ClassCounts.Use was = before.use(each);
      ClassCounts.Use is = after.use(each);
      values(Change.Aspect.LINK, was, is, ClassCounts.Use::links);
      if (was.triples() == 0 || is.triples() == 0) {
        add(Change.Aspect.PROPERTY, "", was.triples(), is.triples());
        continue;
      }
      share(Change.Aspect.SHARE, "", was.subjects(), before.nodes(), is.subjects(), after.nodes());
      if (moved(was.triples(), is.triples())
          && moved(
              was.triples() / (double) was.subjects(), is.triples() / (double) is.subjects())) {
        add(Change.Aspect.COUNT, "", was.triples(), is.triples());
      }
      values(Change.Aspect.DATATYPE, was, is, ClassCounts.Use::datatypes);
      values(Change.Aspect.LANGUAGE, was, is, ClassCounts.Use::languages);
      cardinality(was, before.nodes(), is, after.nodes());
    }
  }

  /** Its size is in triples, or it would rank below what follows from it for each property. */
  private void instances(ClassCounts before, ClassCounts after) {
    boolean stayed = before.nodes() > 0 && after.nodes() > 0;
    if (stayed ? moved(before.nodes(), after.nodes()) : before.nodes() != after.nodes()) {
      Change.Aspect aspect =
          stayed || type.equals(Change.UNTYPED) ? Change.Aspect.COUNT : Change.Aspect.CLASS;
      long nodes = Math.abs(after.nodes() - before.nodes());
      ClassCounts larger = after.nodes() > before.nodes() ? after : before;
      long size = Math.round((double) nodes * larger.triples() / larger.nodes());
      found.add(
          new Change(
              aspect, aspect, type, "", "", before.nodes(), after.nodes(), size, Optional.empty()));
    }
  }

  private void triples(long before, long after) {
    if (before == 0 || after == 0) {
      add(Change.Aspect.PROPERTY, "", before, after);
    } else if (moved(before, after)) {
      add(Change.Aspect.COUNT, "", before, after);
    }
  }

  private boolean moved(long before, long after) {
    return moved((double) before, (double) after);
  }

  private boolean moved(double before, double after) {
    return exceeds(Math.abs(after - before) / before);
  }

  /** Rounding must not take a change of just the threshold over it. */
  private boolean exceeds(double change) {
    return change > threshold * (1 + 1e-9);
  }

  private void values(
      Change.Aspect aspect,
      ClassCounts.Use was,
      ClassCounts.Use is,
      Function<ClassCounts.Use, Map<String, Long>> triples) {
    for (String value : Sets.union(triples.apply(was).keySet(), triples.apply(is).keySet())) {
      long before = triples.apply(was).getOrDefault(value, 0L);
      long after = triples.apply(is).getOrDefault(value, 0L);
      if (before == 0 || after == 0) {
        add(aspect, value, before, after);
      } else {
        share(aspect, value, before, was.triples(), after, is.triples());
      }
    }
  }

  private void share(
      Change.Aspect of, String value, long before, long allBefore, long after, long allAfter) {
    double was = before / (double) allBefore;
    double is = after / (double) allAfter;
    if (exceeds(Math.abs(is - was))) {
      long size = Math.max(1, Math.round(Math.abs(is - was) * Math.min(allBefore, allAfter)));
      found.add(
          new Change(
              Change.Aspect.SHARE, of, type, property, value, was, is, size, Optional.empty()));
    }
  }

  /**
   * Tells none from one, and one from several. Beyond that a bound is mostly chance, unless all
   * instances had, or have, the same number of values.
   */
  private void cardinality(ClassCounts.Use was, long before, ClassCounts.Use is, long after) {
    long leastBefore = was.subjects() < before ? 0 : was.leastValues();
    long leastAfter = is.subjects() < after ? 0 : is.leastValues();
    boolean fixed = was.leastValues() == was.mostValues() || is.leastValues() == is.mostValues();
    long all = Math.min(was.subjects(), is.subjects());
    if ((leastBefore == 0) != (leastAfter == 0)) {
      bound(Change.MIN, leastBefore, leastAfter, before - was.subjects() + after - is.subjects());
    } else if (fixed && leastBefore != leastAfter) {
      bound(Change.MIN, leastBefore, leastAfter, all);
    }
    if ((was.mostValues() == 1) != (is.mostValues() == 1)) {
      bound(
          Change.MAX, was.mostValues(), is.mostValues(), was.severalValued() + is.severalValued());
    } else if (fixed && was.mostValues() != is.mostValues()) {
      bound(Change.MAX, was.mostValues(), is.mostValues(), all);
    }
  }

  private void bound(String which, long before, long after, long size) {
    Change.Aspect aspect = Change.Aspect.CARDINALITY;
    found.add(
        new Change(aspect, aspect, type, property, which, before, after, size, Optional.empty()));
  }

  private void hierarchy() {
    Set<SubclassLink> before = Set.copyOf(old.profile.subclassLinks());
    Set<SubclassLink> after = Set.copyOf(now.profile.subclassLinks());
    for (SubclassLink link : Sets.symmetricDifference(before, after)) {
      if (!link.subclass().startsWith("_:") && !link.superclass().startsWith("_:")) {
        type = link.subclass();
        property = link.property();
        int came = after.contains(link) ? 1 : 0;
        add(Change.Aspect.SUBCLASS, link.superclass(), 1L - came, came);
      }
    }
  }

  /**
   * Which of several overlapping rules is told depends on the whole graph, so the two lists cannot
   * be compared. Each rule of the new one is tried on the old profile instead.
   */
  private void oddities() {
    ExceptionCounts earlier = new ExceptionCounts(old.figures.tree());
    for (Oddity oddity : Oddities.find(now.figures, now.overview())) {
      Rule rule = oddity.rule();
      if (ExceptionCounts.namesBlankClass(rule)) {
        continue;
      }
      long before = earlier.to(rule);
      long after = oddity.exceptions();
      if (before == 0 || (after > before && moved(before, after))) {
        String about =
            rule instanceof Rule.ClassSpelling spelling
                ? spelling.type()
                : rule.scope().map(Scope::type).orElse("");
        found.add(
            new Change(
                before == 0 ? Change.Aspect.ODDITY : Change.Aspect.COUNT,
                Change.Aspect.ODDITY,
                about,
                rule.property(),
                "",
                before,
                after,
                after - before,
                Optional.of(oddity)));
      }
    }
  }

  private void add(Change.Aspect aspect, String value, long before, long after) {
    long size = Math.abs(after - before);
    found.add(
        new Change(aspect, aspect, type, property, value, before, after, size, Optional.empty()));
  }
}

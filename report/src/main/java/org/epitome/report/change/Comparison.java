package org.epitome.report.change;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.label.TermLabels;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.result.SummaryFolder;
import org.epitome.report.diagram.Names;

/** What changed from one summary's profile to another's. */
public final class Comparison {
  final Release old;
  final Release now;
  private final double threshold;
  private final List<Change> changes;
  private final Names names;

  private Comparison(Release old, Release now, double threshold, Set<Change.Aspect> ignored) {
    this.old = old;
    this.now = now;
    this.threshold = threshold;
    this.changes =
        new ChangeFinder(old, now, threshold)
            .find().stream()
                .filter(change -> !ignored.contains(change.aspect()))
                .sorted(Change.LARGEST_FIRST)
                .toList();
    Map<String, String> prefixes = new HashMap<>(old.stats.graph().prefixes());
    prefixes.putAll(now.stats.graph().prefixes());
    Map<String, String> labels = new HashMap<>(old.profile.labels().literals());
    labels.putAll(now.profile.labels().literals());
    this.names = new Names(prefixes, new TermLabels(labels));
    // Made-up prefixes go by first use, which must not depend on what is asked for first.
    for (Change change : changes) {
      Stream.of(change.type(), change.property(), change.value())
          .filter(term -> term.startsWith("<"))
          .forEach(names::of);
    }
  }

  /**
   * Compares two summaries of any kinds.
   *
   * @param threshold by how much a count must move, as a part of the old one, and a share
   * @throws InputException if their profiles do not mean the same
   */
  public static Comparison of(
      SummaryFolder old, SummaryFolder now, double threshold, Set<Change.Aspect> ignored)
      throws IOException {
    checkComparable(old, now);
    return new Comparison(new Release(old), new Release(now), threshold, ignored);
  }

  private static void checkComparable(SummaryFolder old, SummaryFolder now) throws IOException {
    ProfileStats before = stats(old);
    ProfileStats after = stats(now);
    List<String> reasons = new ArrayList<>();
    if (before.saturated() != after.saturated()) {
      SummaryFolder plain = before.saturated() ? now : old;
      reasons.add(
          "the profile of %s is of the saturated graph (--saturate), and that of %s of the stated triples%s"
              .formatted(
                  before.saturated() ? old : now,
                  plain,
                  plain.stats().saturation().isPresent()
                      ? ", since it took the shortcut and not --saturate=direct"
                      : ""));
    }
    differing("--type-property", before.typeProperties(), after.typeProperties(), reasons);
    differing(
        "--subclass-property", before.subclassProperties(), after.subclassProperties(), reasons);
    if (!reasons.isEmpty()) {
      throw new InputException(
          "%s and %s cannot be compared: %s. Summarize both with the same options"
              .formatted(old, now, String.join("; ", reasons)));
    }
  }

  private static ProfileStats stats(SummaryFolder folder) throws IOException {
    return ProfileFolder.stats(folder)
        .orElseThrow(
            () ->
                new InputException(
                    folder
                        + " cannot be compared: it has no profile by class, since an earlier"
                        + " release or --no-profile made it; summarize again"));
  }

  private static void differing(
      String option, List<String> before, List<String> after, List<String> reasons) {
    for (String term : Sets.symmetricDifference(new TreeSet<>(before), new TreeSet<>(after))) {
      reasons.add(
          "only the %s one has %s %s"
              .formatted(before.contains(term) ? "old" : "new", option, term));
    }
  }

  /** The largest first. */
  public List<Change> changes() {
    return changes;
  }

  public Names names() {
    return names;
  }

  double threshold() {
    return threshold;
  }

  /** The names of the two summaries. */
  public String title() {
    return old.name + " → " + now.name;
  }

  /** Their sizes, and the number of changes. */
  public List<String> facts() {
    String moved =
        "by more than " + BigDecimal.valueOf(threshold).movePointRight(2).toPlainString();
    return List.of(
        ChangeWords.fromTo((double) old.triples(), (double) now.triples()) + " triples",
        ChangeWords.fromTo(old.profile.classes().size(), now.profile.classes().size()) + " classes",
        ChangeWords.fromTo(old.properties().size(), now.properties().size()) + " properties",
        (changes.isEmpty() ? "no change in shape" : ChangeWords.count(changes.size(), "change"))
            + " (counts and shares: "
            + moved
            + "%)");
  }

  /**
   * The changes by what they are about, each list behind its head and the largest head first. A
   * class that came or went heads all that follows from it; else the largest change of a property
   * heads its others, which overlapping classes repeat many times.
   */
  public List<List<Change>> topics() {
    Map<String, List<Change>> topics = new LinkedHashMap<>();
    for (Change change : changes) {
      if (change.aspect() == Change.Aspect.CLASS) {
        topics.put(change.type(), new ArrayList<>(List.of(change)));
      }
    }
    for (Change change : changes) {
      if (change.aspect() != Change.Aspect.CLASS) {
        String own =
            change.property().isEmpty() ? "of " + change.type() : "by " + change.property();
        String topic =
            Stream.of(change.type(), change.isOfLink() ? change.value() : "")
                .filter(topics::containsKey)
                .findFirst()
                .orElse(own);
        topics.computeIfAbsent(topic, key -> new ArrayList<>()).add(change);
      }
    }
    return topics.values().stream()
        .sorted(Comparator.comparing(topic -> topic.get(0), Change.LARGEST_FIRST))
        .toList();
  }
}

package org.epitome.report.change;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epitome.io.profile.NodeGroup;
import org.epitome.report.classes.ClassNode;
import org.epitome.report.classes.Overview;

/**
 * The classes of both releases as boxes, with their changes marked. A mark is {@code came}, {@code
 * went}, {@code changed} or empty. Classes and properties go by their short names.
 */
public final class ChangePicture {
  private static final int MOST_BOXES = 120;
  private static final int MOST_FIELDS = 30;
  private static final int MOST_LINKS = 6;
  private static final int FIRST_CAME_OR_WENT = 2;
  private static final int FIRST_WITH_CHANGED = 9;
  private static final int FIRST_BOXES = 11;
  private static final int MOST_NOTES = 2;

  /** A change with less than this part of the largest one's size brings no box or note. */
  private static final double SLIGHT = 0.02;

  /** An unchanged link is drawn if it has this part of its property's triples. */
  private static final double MAIN_LINK = 0.25;

  /** A class, with its changed properties first. */
  public record MarkedBox(
      String name, String subtitle, String mark, List<MarkedField> fields, int moreFields) {}

  /**
   * A property of a class.
   *
   * @param notes what changed, in a few words each
   * @param subjects how many of {@code nodes} have it now or, if it went, had it
   */
  public record MarkedField(
      String name,
      String mark,
      List<String> notes,
      long subjects,
      long nodes,
      List<MarkedLink> links) {}

  /** The triples that lead to another box. */
  public record MarkedLink(int box, String mark, long before, long after) {}

  private final Comparison comparison;
  private final ChangeWords words;

  /** The changes of each class that has instances, the one with the largest change first. */
  private final Map<String, List<Change>> byClass = new LinkedHashMap<>();

  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final int first;

  public ChangePicture(Comparison comparison) {
    this.comparison = comparison;
    this.words = new ChangeWords(comparison.names());
    for (Change change : comparison.changes()) {
      if (instances(change.type()) > 0) {
        byClass.computeIfAbsent(change.type(), key -> new ArrayList<>()).add(change);
      }
    }
    takeApart(weighty(), FIRST_WITH_CHANGED - FIRST_CAME_OR_WENT);
    takeApart(
        byClass.keySet().stream().filter(this::cameOrWent).toList(),
        indexes.size() + FIRST_CAME_OR_WENT);
    takeApart(weighty(), FIRST_WITH_CHANGED);
    mainClasses().forEach(type -> take(type, FIRST_BOXES));
    first = indexes.size();
    byClass.keySet().forEach(type -> take(type, MOST_BOXES));
  }

  /** How many of the boxes the picture starts with. */
  public int first() {
    return first;
  }

  /** The box of a class, or -1. */
  public int indexOf(String type) {
    return indexes.getOrDefault(type, -1);
  }

  public List<MarkedBox> boxes() {
    return indexes.keySet().stream().map(this::box).toList();
  }

  public static String mark(Change change) {
    return switch (change.direction()) {
      case CAME -> change.aspect() == Change.Aspect.ODDITY ? "changed" : "came";
      case WENT -> "went";
      case ROSE, FELL -> "changed";
    };
  }

  /** The classes of the largest changes, and the one that a property's largest link leads to. */
  private List<String> weighty() {
    List<String> types = new ArrayList<>();
    Set<String> linked = new HashSet<>();
    for (Change change : notSlight(comparison.changes())) {
      types.add(change.type());
      if (change.isOfLink() && linked.add(change.property())) {
        types.add(change.value());
      }
    }
    return types.stream().distinct().filter(type -> instances(type) > 0).toList();
  }

  private static List<Change> notSlight(List<Change> largestFirst) {
    return largestFirst.stream()
        .takeWhile(change -> change.size() >= SLIGHT * largestFirst.get(0).size())
        .toList();
  }

  /** Those of the new summary's own page, with the untyped nodes as one. */
  private List<String> mainClasses() {
    Overview overview = comparison.now.overview();
    return overview.order().subList(0, overview.first()).stream()
        .map(node -> node.isUntyped() ? Change.UNTYPED : withInstances(node))
        .filter(type -> instances(type) > 0)
        .distinct()
        .toList();
  }

  /** Only stated types are compared, so a mere superclass gives way to its largest subclass. */
  private static String withInstances(ClassNode node) {
    return node.own() > 0 || node.children().isEmpty()
        ? ClassCounts.named(node.term())
        : withInstances(node.children().get(0));
  }

  private void take(String type, int upTo) {
    if (indexes.size() < upTo) {
      indexes.putIfAbsent(type, indexes.size());
    }
  }

  /** Passes over a class that has most of its instances in common with those that were taken. */
  private void takeApart(Collection<String> types, int upTo) {
    for (String type : types) {
      if (indexes.size() >= upTo) {
        return;
      }
      Release release = comparison.now.groups(type).isEmpty() ? comparison.old : comparison.now;
      long shared =
          release.groups(type).stream()
              .filter(group -> group.classes().stream().anyMatch(indexes::containsKey))
              .mapToLong(NodeGroup::subjects)
              .sum();
      if (2 * shared <= instances(release, type)) {
        take(type, upTo);
      }
    }
  }

  private boolean cameOrWent(String type) {
    return instances(comparison.old, type) == 0 || instances(comparison.now, type) == 0;
  }

  private long instances(String type) {
    return instances(comparison.old, type) + instances(comparison.now, type);
  }

  private static long instances(Release release, String type) {
    return release.groups(type).stream().mapToLong(NodeGroup::subjects).sum();
  }

  private MarkedBox box(String type) {
    ClassCounts before = comparison.old.counts(type);
    ClassCounts after = comparison.now.counts(type);
    Map<String, List<Change>> byProperty = new LinkedHashMap<>();
    for (Change change : byClass.getOrDefault(type, List.of())) {
      byProperty.computeIfAbsent(change.property(), key -> new ArrayList<>()).add(change);
    }
    Optional<Change> own = byProperty.getOrDefault("", List.of()).stream().findFirst();
    after.properties().keySet().forEach(property -> byProperty.putIfAbsent(property, List.of()));
    byProperty.keySet().removeIf(p -> before.use(p).triples() + after.use(p).triples() == 0);
    List<MarkedField> fields =
        byProperty.entrySet().stream()
            .limit(MOST_FIELDS)
            .map(entry -> field(entry.getKey(), entry.getValue(), before, after))
            .toList();
    String mark = own.map(ChangePicture::mark).orElse("");
    String noun = type.equals(Change.UNTYPED) ? "subject" : "instance";
    String subtitle =
        switch (mark) {
          case "came" -> "new: " + ChangeWords.count(after.nodes(), noun);
          case "went" -> "gone: " + ChangeWords.count(before.nodes(), noun);
          default ->
              (before.nodes() == after.nodes()
                      ? ""
                      : ChangeWords.number((double) before.nodes()) + " → ")
                  + ChangeWords.count(after.nodes(), noun)
                  + own.map(change -> " (" + ChangeWords.relative(change) + ")").orElse("");
        };
    String name = type.equals(Change.UNTYPED) ? "untyped nodes" : "blank classes";
    return new MarkedBox(
        List.of(Change.UNTYPED, Change.BLANK).contains(type) ? name : comparison.names().of(type),
        subtitle,
        mark,
        fields,
        byProperty.size() - fields.size());
  }

  private MarkedField field(
      String property, List<Change> changes, ClassCounts before, ClassCounts after) {
    ClassCounts.Use was = before.use(property);
    ClassCounts.Use is = after.use(property);
    Optional<Change> whole =
        changes.stream().filter(change -> change.aspect() == Change.Aspect.PROPERTY).findAny();
    List<String> notes =
        whole.map(List::of).orElse(notSlight(changes)).stream()
            .limit(MOST_NOTES)
            .map(words::brief)
            .toList();
    Map<String, String> marks = new LinkedHashMap<>();
    changes.stream().filter(Change::isOfLink).forEach(link -> marks.put(link.value(), mark(link)));
    is.links()
        .forEach(
            (target, triples) -> {
              if (triples >= MAIN_LINK * is.triples()) {
                long earlier = was.links().getOrDefault(target, 0L);
                boolean moved = Math.abs(triples - earlier) > comparison.threshold() * earlier;
                marks.putIfAbsent(target, moved && earlier > 0 ? "changed" : "");
              }
            });
    List<MarkedLink> links =
        marks.keySet().stream()
            .filter(indexes::containsKey)
            .sorted(Comparator.comparing(target -> indexOf(target) >= first))
            .limit(MOST_LINKS)
            .map(
                target ->
                    new MarkedLink(
                        indexOf(target),
                        marks.getOrDefault(target, ""),
                        was.links().getOrDefault(target, 0L),
                        is.links().getOrDefault(target, 0L)))
            .toList();
    ClassCounts shown = is.triples() > 0 ? after : before;
    return new MarkedField(
        comparison.names().of(property),
        whole.map(ChangePicture::mark).orElse(changes.isEmpty() ? "" : "changed"),
        notes,
        shown.use(property).subjects(),
        shown.nodes(),
        links);
  }
}

package org.epitome.report.classes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;
import org.epitome.report.classes.ClassFigures.Share;
import org.epitome.report.classes.ClassFigures.Shares;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.Names;

/** Makes boxes of a tree's classes. What it leaves out is the smallest and the rarest. */
public final class ClassDiagram {
  /** So many of the largest nodes have a box. */
  public static final int MOST_BOXES = 10_000;

  private static final int FIELDS_IN_ALL = 8000;
  private static final int FEWEST_FIELDS = 5;
  private static final int MOST_FIELDS = 300;
  private static final int MOST_MAIN_ENDS = 3;
  private static final int MOST_ENDS = 7;

  private final ClassFigures figures;
  private final Overview overview;
  private final Names names;
  private final ValueWords words;
  private final Set<ClassNode> pictured;
  private final Map<ClassNode, Map<String, Long>> subjectsByProperty = new HashMap<>();

  /**
   * @param shown how many of the overview's classes the picture starts with
   */
  public ClassDiagram(ClassFigures figures, Overview overview, int shown, Names names) {
    this.figures = figures;
    this.overview = overview;
    this.names = names;
    this.words = new ValueWords(names, figures.tree());
    this.pictured = new LinkedHashSet<>(overview.order().subList(0, shown));
  }

  /** One for each of the largest nodes, by index. */
  public List<ClassBox> boxes() {
    List<ClassNode> nodes = figures.tree().nodes();
    Set<ClassNode> described = new LinkedHashSet<>(overview.order());
    described.addAll(figures.affordable());
    int fields = fieldsEach(described);
    ToIntFunction<ClassNode> most = node -> pictured.contains(node) ? MOST_FIELDS : fields;
    figures.prepareTargets(
        described.stream()
            .flatMap(node -> usesOf(node).stream().limit(most.applyAsInt(node)))
            .toList());
    return nodes.stream()
        .limit(MOST_BOXES)
        .map(node -> described.contains(node) ? box(node, most.applyAsInt(node)) : bareBox(node))
        .toList();
  }

  /** The most fields that each box can keep. */
  private int fieldsEach(Set<ClassNode> nodes) {
    int[] wanted = nodes.stream().mapToInt(node -> figures.of(node).properties().size()).toArray();
    int each = FEWEST_FIELDS;
    for (long total = 0; each < MOST_FIELDS && total < FIELDS_IN_ALL; each++) {
      total = 0;
      for (int fields : wanted) {
        total += Math.min(fields, each);
      }
    }
    return each;
  }

  private ClassBox bareBox(ClassNode node) {
    return box(node, List.of(), List.of(), (int) Box.UNKNOWN);
  }

  /** The box of a node, with so many of its most used properties. */
  public ClassBox box(ClassNode node, int mostFields) {
    List<PropertyProfile> uses = usesOf(node);
    List<ClassBox.Use> fields =
        uses.stream().limit(mostFields).map(use -> use(use, isInherited(node, use))).toList();
    List<String> examples = figures.of(node).examples().stream().map(names::ofExample).toList();
    return box(node, examples, fields, uses.size() - fields.size());
  }

  private ClassBox box(ClassNode node, List<String> examples, List<ClassBox.Use> fields, int more) {
    return new ClassBox(
        namesOf(node),
        node.isUntyped() ? node.term() : "",
        node.isUntyped() ? Box.UNTYPED : "",
        node.size(),
        node.own(),
        node.parent().map(ClassNode::index).orElse(-1),
        node.isDeclared(),
        examples,
        fields,
        more);
  }

  /**
   * Its classes or, if it has none, the properties that most of its nodes and fewest others have.
   */
  public List<String> namesOf(ClassNode node) {
    if (!node.isUntyped()) {
      return node.terms().stream().map(names::of).toList();
    }
    return usesOf(node).stream()
        .sorted(
            Comparator.comparingLong((PropertyProfile use) -> -use.subjects())
                .thenComparingInt(use -> figures.users(use.property()).size()))
        .limit(2)
        .map(use -> names.of(use.property()))
        .toList();
  }

  String labelOf(ClassNode node) {
    return names.label(node.term());
  }

  private List<PropertyProfile> usesOf(ClassNode node) {
    List<String> typing = figures.tree().profile().stats().typeProperties();
    return figures.of(node).properties().stream()
        .filter(use -> !typing.contains(use.property()))
        .toList();
  }

  private boolean isInherited(ClassNode node, PropertyProfile use) {
    Optional<ClassNode> parent = node.parent();
    while (parent.isPresent() && 20 * node.size() >= 19 * parent.get().size()) {
      parent = parent.get().parent();
    }
    if (parent.isEmpty() || parent.get().isTop()) {
      return false;
    }
    long others = subjects(parent.get()).getOrDefault(use.property(), 0L) - use.subjects();
    return (double) use.subjects() / node.size()
        < 2.0 * others / (parent.get().size() - node.size());
  }

  private Map<String, Long> subjects(ClassNode node) {
    return subjectsByProperty.computeIfAbsent(
        node,
        key ->
            usesOf(node).stream()
                .collect(Collectors.toMap(PropertyProfile::property, PropertyProfile::subjects)));
  }

  /** A property in words. */
  public ClassBox.Use use(PropertyProfile use, boolean inherited) {
    Shares targets = figures.targets(use);
    List<ValueProfile> untyped = ValueWords.untyped(use);
    List<ClassBox.End> links = ends(targets, use.triples());
    return new ClassBox.Use(
        names.of(use.property()),
        use.subjects(),
        use.triples(),
        use.leastValues(),
        use.mostValues(),
        words.brief(untyped),
        links,
        targets.all() - links.size(),
        words.kinds(untyped),
        words.range(untyped),
        words.examples(use),
        inherited);
  }

  /**
   * The boxes at one end of so many triples, the main ones first. Those are taken from the picture
   * if they account for enough, and hardly overlap unless one is a hub within another.
   */
  public List<ClassBox.End> ends(Shares shares, long total) {
    List<Share> held = new ArrayList<>(shares.main());
    held.removeIf(share -> share.node().index() >= MOST_BOXES);
    List<Share> inPicture = new ArrayList<>(held);
    inPicture.removeIf(share -> !pictured.contains(share.node()));
    List<Share> main = new ArrayList<>();
    if (2 * addMain(inPicture, total, main) < total) {
      addMain(held, total, main);
    }
    if (main.isEmpty() && !held.isEmpty()) {
      main.add(held.get(0));
    }
    main.sort(Comparator.comparingLong(Share::count).reversed());
    List<ClassBox.End> ends = new ArrayList<>();
    main.forEach(share -> ends.add(new ClassBox.End(share.node().index(), share.count(), true)));
    for (int i = 0; i < held.size() && ends.size() < MOST_ENDS; i++) {
      Share share = held.get(i);
      if (!main.contains(share) && !repeatsAny(share, main)) {
        ends.add(new ClassBox.End(share.node().index(), share.count(), false));
      }
    }
    return ends;
  }

  /**
   * Whether a share is that of a superclass which adds next to nothing to one of some others, the
   * largest first.
   */
  private static boolean repeatsAny(Share share, List<Share> others) {
    for (int i = 0; i < others.size() && 10 * others.get(i).count() >= 9 * share.count(); i++) {
      if (others.get(i).node().isBelow(share.node())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the counts of all main shares together. */
  private long addMain(List<Share> candidates, long total, List<Share> main) {
    long taken = sum(main);
    for (Share share : candidates) {
      if (main.size() == MOST_MAIN_ENDS || 10 * share.count() < total) {
        break;
      }
      if (main.contains(share) || repeatsAny(share, candidates)) {
        continue;
      }
      if (main.stream().anyMatch(other -> share.node().isBelow(other.node()))) {
        if (pictured.contains(share.node()) && 4 * share.count() >= total) {
          main.add(share);
        }
      } else if (taken + share.count() <= 1.1 * total) {
        main.add(share);
        taken += share.count();
      }
    }
    return sum(main);
  }

  private static long sum(List<Share> shares) {
    long sum = 0;
    for (Share share : shares) {
      sum += share.count();
    }
    return sum;
  }
}

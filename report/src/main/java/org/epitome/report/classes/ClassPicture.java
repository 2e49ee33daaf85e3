package org.epitome.report.classes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.epitome.io.profile.Profile;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.Diagram;
import org.epitome.report.diagram.Names;

/** The page's picture of classes as a plain diagram, for the exports. */
public final class ClassPicture {
  private static final int MOST_FIELDS = 200;

  private final ClassTree tree;
  private final ClassDiagram diagram;
  private final List<ClassNode> shown;

  /** The shown nodes, and then those that only their rows name. */
  private final List<ClassNode> named;

  private ClassPicture(ClassTree tree, ClassDiagram diagram, List<ClassNode> shown) {
    this.tree = tree;
    this.diagram = diagram;
    this.shown = shown;
    this.named = new ArrayList<>(shown);
  }

  /**
   * The {@code top} first classes, or else those of the page's first picture. After them come boxes
   * of size 0 for the others that they link to.
   */
  public static Diagram of(Profile profile, OptionalInt top, Names names) {
    ClassFigures figures = new ClassFigures(new ClassTree(profile));
    Overview overview = new Overview(figures);
    int count = Math.min(top.orElse(overview.first()), overview.order().size());
    ClassDiagram diagram = new ClassDiagram(figures, overview, count, names);
    List<ClassNode> shown = overview.order().subList(0, count);
    String caption =
        String.format(
            Locale.ROOT,
            "These classes have %,d of the %,d typed nodes.",
            overview.coverage().get(count - 1),
            profile.typedNodes());
    return new Diagram(caption, new ClassPicture(figures.tree(), diagram, shown).boxes());
  }

  private List<Box> boxes() {
    List<Box> boxes = new ArrayList<>();
    shown.forEach(node -> boxes.add(box(node)));
    for (ClassNode node : named.subList(shown.size(), named.size())) {
      List<String> title = node.isUntyped() ? List.of(Box.UNTYPED) : diagram.namesOf(node);
      boxes.add(new Box(node.term(), title, "", 0, List.of(), 0, List.of(), 0, List.of(), ""));
    }
    return boxes;
  }

  private Box box(ClassNode node) {
    ClassBox box = diagram.box(node, MOST_FIELDS);
    Optional<ClassNode> above =
        shown.stream().filter(node::isBelow).min(Comparator.comparingLong(ClassNode::size));
    List<Box.Field> fields =
        box.fields().stream()
            .filter(use -> above.isEmpty() || !use.inherited())
            .map(this::field)
            .toList();
    List<String> notes = new ArrayList<>();
    if (node.isUntyped()) {
      notes.add(Box.UNTYPED);
    } else if (node.own() < node.size()) {
      notes.add("with subclasses");
    }
    above.ifPresent(parent -> notes.add("within " + diagram.labelOf(parent)));
    List<String> title = box.names().stream().limit(2).toList();
    String note = String.join(" · ", notes);
    return new Box(
        node.term(),
        title,
        note,
        node.size(),
        List.of(),
        0,
        fields,
        box.moreFields(),
        List.of(),
        "");
  }

  private Box.Field field(ClassBox.Use use) {
    List<Box.Link> links = new ArrayList<>();
    for (ClassBox.End end : use.links()) {
      ClassNode target = tree.nodes().get(end.box());
      if (end.main()) {
        if (!named.contains(target)) {
          named.add(target);
        }
        links.add(new Box.Link(named.indexOf(target), end.triples()));
      }
    }
    return new Box.Field(
        use.name(),
        use.triples(),
        use.subjects(),
        use.most(),
        use.value(),
        links,
        use.moreTargets());
  }
}

package org.epitome.report.page;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.report.classes.ClassBox;
import org.epitome.report.classes.ClassDiagram;
import org.epitome.report.classes.ClassFigures;
import org.epitome.report.classes.ClassNode;
import org.epitome.report.classes.ClassTree;
import org.epitome.report.classes.Overview;
import org.epitome.report.diagram.Names;
import org.epitome.report.oddity.ExceptionQuery;
import org.epitome.report.oddity.Oddities;
import org.epitome.report.oddity.Oddity;
import org.epitome.report.oddity.Rule;
import org.epitome.report.oddity.Wording;

/**
 * What the page's script knows of a profile. Classes and properties go by their short names.
 *
 * @param order the indexes of the boxes in the order in which the picture takes them
 * @param first how many of those it starts with
 * @param covered for each of those, the typed nodes of the picture up to it
 */
record ClassData(
    List<ClassBox> boxes,
    List<Integer> order,
    int first,
    List<Long> covered,
    long typedNodes,
    int classCount,
    List<PropertyRow> properties,
    int propertyCount,
    List<OddityCard> oddities,
    int oddityCount,
    List<String> typeProperties,
    List<String> subclassProperties,
    boolean saturated) {

  private static final int MOST_PROPERTIES = 5000;
  private static final int MOST_ODDITIES = 200;

  /** A property in the whole graph, and its subjects by class. */
  record PropertyRow(ClassBox.Use use, List<ClassBox.End> sources) {}

  /**
   * @param id the same for the same rule in any page
   * @param box the one to mark, or -1
   * @param query may be empty
   */
  record OddityCard(String id, Wording wording, int box, String property, String query) {}

  static ClassData of(Profile profile, Names names) {
    ClassFigures figures = new ClassFigures(new ClassTree(profile));
    Overview overview = new Overview(figures);
    ClassDiagram diagram = new ClassDiagram(figures, overview, overview.first(), names);
    List<PropertyProfile> properties = figures.tree().everything().properties();
    List<Oddity> oddities = Oddities.find(figures, overview);
    return new ClassData(
        diagram.boxes(),
        overview.order().stream().map(ClassNode::index).toList(),
        overview.first(),
        overview.coverage(),
        profile.typedNodes(),
        profile.classes().size(),
        properties.stream()
            .sorted(Comparator.comparingLong(PropertyProfile::triples).reversed())
            .limit(MOST_PROPERTIES)
            .map(
                use ->
                    new PropertyRow(
                        diagram.use(use, false),
                        diagram.ends(figures.sources(use.property()), use.subjects())))
            .toList(),
        properties.size(),
        oddities.stream().limit(MOST_ODDITIES).map(odd -> card(odd, figures, names)).toList(),
        oddities.size(),
        profile.stats().typeProperties().stream()
            .filter(term -> profile.typedNodes() == 0 || !figures.users(term).isEmpty())
            .map(names::of)
            .toList(),
        profile.stats().subclassProperties().stream().map(names::of).toList(),
        profile.stats().saturated());
  }

  boolean hasBoxes() {
    return !boxes.isEmpty();
  }

  private static OddityCard card(Oddity oddity, ClassFigures figures, Names names) {
    Rule rule = oddity.rule();
    return new OddityCard(
        Integer.toUnsignedString(rule.toString().hashCode(), Character.MAX_RADIX),
        Wording.of(oddity, names),
        concerned(rule, figures)
            .map(ClassNode::index)
            .filter(index -> index < ClassDiagram.MOST_BOXES)
            .orElse(-1),
        names.of(rule.property()),
        ExceptionQuery.of(oddity, figures.tree().profile().stats(), names).orElse(""));
  }

  /** The class that a rule is about, or else the one that uses its property most. */
  private static Optional<ClassNode> concerned(Rule rule, ClassFigures figures) {
    ClassTree tree = figures.tree();
    if (rule instanceof Rule.ClassSpelling spelling) {
      return tree.nodeOf(spelling.usual());
    }
    if (rule instanceof Rule.Domain domain) {
      return tree.nodeOf(domain.domain().type());
    }
    return rule.scope()
        .flatMap(scope -> tree.nodeOf(scope.type()))
        .or(
            () ->
                figures.sources(rule.property()).main().stream()
                    .map(ClassFigures.Share::node)
                    .filter(node -> !tree.isGeneral(node))
                    .findFirst());
  }
}

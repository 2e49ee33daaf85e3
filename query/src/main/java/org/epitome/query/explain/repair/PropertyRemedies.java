package org.epitome.query.explain.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.vocabulary.RDF;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.algebra.Paths;
import org.epitome.query.explain.evidence.Lexicon;
import org.epitome.query.explain.evidence.Surroundings;
import org.epitome.query.explain.evidence.Surroundings.Nodes;
import org.epitome.query.explain.evidence.Surroundings.Weighted;
import org.epitome.query.explain.evidence.TermSort;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Edit;
import org.epitome.query.graph.TermNodes;

/** The remedies that change the property of one step of an edge. */
final class PropertyRemedies {
  private static final double OTHER_TYPE_PROPERTY = 1;
  private static final double SUBPROPERTIES = 1;
  private static final double REVERSED = 2;
  private static final double TO_LABEL = 3;
  private static final double HOP = 4;
  private static final double HOP_BACKWARDS = 1.5;
  private static final double HOP_TO_TYPED = 1.5;
  private static final double OTHER_PROPERTY = 8.5;

  private final Suspect suspect;
  private final TriplePath step;
  private final Lexicon lexicon;

  PropertyRemedies(Suspect suspect, TriplePath step) {
    this.suspect = suspect;
    this.step = step;
    lexicon = suspect.lexicon();
  }

  /** Lists of remedies, each with the likeliest first. */
  List<List<Remedy>> all() {
    List<List<Remedy>> lists = new ArrayList<>();
    for (Node property : Clause.links(step).distinct().toList()) {
      boolean isKnown = lexicon.properties().contains(Terms.format(property));
      lists.add(suspect.renamings(property, lexicon.properties(), isKnown));
      lists.add(sameInMeaning(property));
      lists.add(
          List.of(
              rerouted(Mistake.REVERSED_PROPERTY, REVERSED, property, back(new P_Link(property)))));
    }
    if (step.isTriple() && step.getPredicate().isURI()) {
      Surroundings around = suspect.evidence().around(suspect.whole().without(step));
      Nodes subjects = around.at(step.getSubject());
      Nodes objects = around.at(step.getObject());
      lists.add(hopsBefore(around, subjects, objects));
      lists.add(hopsAfter(around, subjects, objects));
      lists.add(hopsToLabels(around, subjects));
      lists.add(others(around.properties(subjects, objects)));
    }
    return lists;
  }

  private List<Remedy> sameInMeaning(Node property) {
    String term = Terms.format(property);
    List<Remedy> remedies = new ArrayList<>();
    Set<String> types = lexicon.typeProperties();
    if (property.equals(RDF.Nodes.type) || types.contains(term)) {
      int site = types.contains(term) ? suspect.clause().site() : Edit.EVERYWHERE;
      for (String other : types) {
        Edit edit = new Edit.Replace(site, property, TermNodes.parse(other));
        remedies.add(suspect.remedy(Mistake.WRONG_PROPERTY, OTHER_TYPE_PROPERTY, edit));
      }
    }
    Set<String> below = lexicon.hierarchy().below(Vocabulary.SUB_PROPERTY_OF, term);
    below.retainAll(lexicon.properties());
    if (below.stream().anyMatch(other -> !other.equals(term))) {
      Path any = Paths.anyOf(below.stream().map(PropertyRemedies::link).toList());
      remedies.add(rerouted(Mistake.INFERENCE, SUBPROPERTIES, property, any));
    }
    return remedies;
  }

  private List<Remedy> hopsBefore(Surroundings around, Nodes subjects, Nodes objects) {
    Nodes middle = around.across(objects, property(), false);
    double cost = HOP + (lexicon.givesTypes(property()) ? HOP_TO_TYPED : 0);
    return hops(
        new Hop(cost, hop -> new P_Seq(hop, step.getPath())),
        around.properties(subjects, middle).stream()
            .filter(hop -> !lexicon.givesTypes(hop.item()))
            .toList(),
        around.properties(middle, around.withoutLiterals(subjects)));
  }

  private List<Remedy> hopsAfter(Surroundings around, Nodes subjects, Nodes objects) {
    Nodes middle = around.withoutLiterals(around.across(subjects, property(), true));
    return hops(
        new Hop(HOP, hop -> new P_Seq(step.getPath(), hop)),
        around.properties(middle, objects),
        around.properties(objects, middle));
  }

  /** How a further step is added, and at what cost. */
  private record Hop(double cost, UnaryOperator<Path> added) {}

  private List<Remedy> hops(
      Hop hop, List<Weighted<String>> forwards, List<Weighted<String>> backwards) {
    List<Weighted<Remedy>> all = new ArrayList<>();
    for (Weighted<String> other : forwards) {
      Path path = hop.added.apply(link(other.item()));
      all.add(
          new Weighted<>(
              rerouted(Mistake.MISSING_HOP, hop.cost, step.getPredicate(), path), other.weight()));
    }
    for (Weighted<String> other : backwards) {
      // There and back again, or to a class and on to its other instances, joins nearly anything.
      if (!other.item().equals(property()) && !lexicon.givesTypes(other.item())) {
        Path path = hop.added.apply(back(link(other.item())));
        all.add(
            new Weighted<>(
                rerouted(Mistake.MISSING_HOP, hop.cost + HOP_BACKWARDS, step.getPredicate(), path),
                other.weight()));
      }
    }
    return Remedy.likeliestFirst(all);
  }

  /** For a name that was written where the graph has a node with that name as its label. */
  private List<Remedy> hopsToLabels(Surroundings around, Nodes subjects) {
    Node name = step.getObject();
    List<Remedy> remedies = new ArrayList<>();
    if (!name.isLiteral() || !TermSort.of(name).isText()) {
      return remedies;
    }
    Nodes middle = around.withoutLiterals(around.across(subjects, property(), true));
    int site = suspect.clause().site();
    for (String label : LabelChoice.PROPERTIES) {
      Edit hop =
          new Edit.Reroute(site, step.getPredicate(), new P_Seq(step.getPath(), link(label)));
      for (Weighted<TermSort> sort : around.sorts(around.across(middle, label, true))) {
        sort.item()
            .literal(name.getLiteralLexicalForm())
            .filter(literal -> sort.item().isText())
            .map(literal -> new Edit.Replace(site, name, literal))
            .ifPresent(
                tag -> remedies.add(suspect.remedy(Mistake.LITERAL_FOR_IRI, TO_LABEL, hop, tag)));
      }
    }
    return remedies;
  }

  private List<Remedy> others(List<Weighted<String>> fitting) {
    return fitting.stream()
        .filter(other -> !lexicon.givesTypes(other.item()) && !lexicon.givesTypes(property()))
        .map(other -> TermNodes.parse(other.item()))
        .map(
            other ->
                suspect.replacing(
                    Mistake.WRONG_PROPERTY, OTHER_PROPERTY, step.getPredicate(), other))
        .toList();
  }

  private String property() {
    return Terms.format(step.getPredicate());
  }

  private Remedy rerouted(Mistake mistake, double cost, Node property, Path path) {
    return suspect.remedy(mistake, cost, new Edit.Reroute(suspect.clause().site(), property, path));
  }

  static Path link(String property) {
    return new P_Link(TermNodes.parse(property));
  }

  static Path back(Path path) {
    return new P_Inverse(path);
  }
}

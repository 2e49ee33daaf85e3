package org.epitome.query.explain.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Datatype;
import org.apache.jena.sparql.expr.E_Lang;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.Lexicon;
import org.epitome.query.explain.evidence.Surroundings;
import org.epitome.query.explain.evidence.Surroundings.Nodes;
import org.epitome.query.explain.evidence.Surroundings.Weighted;
import org.epitome.query.explain.evidence.TermSort;
import org.epitome.query.explain.evidence.ValueTests;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.explain.outline.Edit;
import org.epitome.query.explain.outline.QueryOutline;
import org.epitome.query.graph.TermNodes;
import org.epitome.query.prune.BlockPlacement;

/** The remedies for what a filter, or a column of VALUES, asks of one variable. */
final class FilterRemedies {
  private static final double OTHER_FORM = 1.5;
  private static final double SAME_LANGUAGE = 0.5;
  private static final double AS_TEXT = 3;
  private static final int MOST_CONSTANTS = 6;

  private final Suspect suspect;
  private final Clause.Test test;
  private final Var variable;
  private final Conjunction context;
  private final Surroundings around;
  private final Nodes values;

  FilterRemedies(Suspect suspect, Clause.Test test, Var variable) {
    this.suspect = suspect;
    this.test = test;
    this.variable = variable;
    context = Conjunction.of(suspect.context());
    around = suspect.evidence().around(context);
    values = around.at(variable);
  }

  /** Lists of remedies, each with the likeliest first. */
  List<List<Remedy>> all() {
    boolean asksLanguage = ValueTests.calls(test.condition(), E_Lang.class);
    boolean asksDatatype = ValueTests.calls(test.condition(), E_Datatype.class);
    List<List<Remedy>> lists = new ArrayList<>();
    for (Node constant :
        test.constants().filter(ValueRemedies::appliesTo).limit(MOST_CONSTANTS).toList()) {
      if (asksLanguage && constant.isLiteral()) {
        lists.add(languages(constant));
      } else if (asksDatatype && constant.isURI()) {
        lists.add(datatypes(constant));
      } else {
        ValueRemedies remedies = new ValueRemedies(suspect, constant);
        lists.add(known(constant, remedies));
        lists.add(remedies.recast(around, values));
      }
    }
    boolean hasString =
        test.constants().anyMatch(term -> term.isLiteral() && TermSort.of(term).isText());
    if (hasString && !asksLanguage && !asksDatatype && !test.isTable()) {
      lists.add(asText());
    }
    return lists;
  }

  private List<Remedy> known(Node constant, ValueRemedies remedies) {
    Lexicon lexicon = suspect.lexicon();
    for (TriplePath edge : context.edges()) {
      Node property = edge.getPredicate();
      if (variable.equals(property) && constant.isURI()) {
        boolean isKnown = lexicon.properties().contains(Terms.format(constant));
        return suspect.renamings(constant, lexicon.properties(), isKnown);
      }
      if (BlockPlacement.hasEnd(edge, variable) && property != null && property.isURI()) {
        return remedies.known(
            Optional.of(Terms.format(property)), edge.getSubject().equals(variable));
      }
    }
    return remedies.known(Optional.empty(), false);
  }

  private List<Remedy> languages(Node written) {
    String primary = primary(written.getLiteralLexicalForm());
    List<Weighted<Remedy>> remedies = new ArrayList<>();
    for (Weighted<TermSort> sort : around.sorts(values)) {
      String language = sort.item().language();
      if (sort.item().isLiteral() && sort.item().isTagged() != language.isEmpty()) {
        // LANG gives a tag as the parser spells it, such as en-GB.
        Node tag =
            NodeFactory.createLiteralString(
                sort.item().literal("").map(Node::getLiteralLanguage).orElse(language));
        double cost = primary(language).equals(primary) ? SAME_LANGUAGE : OTHER_FORM;
        remedies.add(
            new Weighted<>(
                suspect.replacing(Mistake.WRONG_LANGUAGE, cost, written, tag), sort.weight()));
      }
    }
    return Remedy.likeliestFirst(remedies);
  }

  private static String primary(String tag) {
    return tag.toLowerCase(Locale.ROOT).replaceFirst("[-_].*", "");
  }

  private List<Remedy> datatypes(Node written) {
    return around.sorts(values).stream()
        .map(sort -> sort.item().datatype())
        .filter(datatype -> !datatype.isEmpty())
        .distinct()
        .map(
            datatype ->
                suspect.replacing(
                    Mistake.WRONG_DATATYPE, OTHER_FORM, written, TermNodes.parse(datatype)))
        .toList();
  }

  private List<Remedy> asText() {
    Edit edit = new Edit.Stringify(test.site(), QueryOutline.asWritten(variable));
    return around.sorts(values).stream()
        .limit(1)
        .map(Weighted::item)
        .map(
            sort ->
                !sort.isLiteral()
                    ? Mistake.LITERAL_FOR_IRI
                    : sort.isTagged() ? Mistake.WRONG_LANGUAGE : Mistake.WRONG_DATATYPE)
        .map(mistake -> suspect.remedy(mistake, AS_TEXT, edit))
        .toList();
  }
}

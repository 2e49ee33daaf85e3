package org.epitome.query.explain.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.epitome.io.rdf.Iris;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.Lexicon;
import org.epitome.query.explain.evidence.Surroundings;
import org.epitome.query.explain.evidence.Surroundings.Nodes;
import org.epitome.query.explain.evidence.Surroundings.Weighted;
import org.epitome.query.explain.evidence.TermSort;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TermNodes;

/** The remedies that put another node or literal in place of a constant. */
final class ValueRemedies {
  private static final double OTHER_FORM = 1;
  private static final double OTHER_TEXT = 1.5;
  private static final double BY_LABEL = 1.5;
  private static final double UNSEEN = 1;
  private static final double GUESSED = 2;
  private static final int MOST_GUESSES = 2;
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d*)?");
  private static final Pattern YEAR_AND_ON = Pattern.compile("\\d{4}(-\\d\\d-\\d\\d.*)?");

  private final Suspect suspect;
  private final Lexicon lexicon;
  private final Node constant;
  private final Optional<WrittenIri> iri;

  /** A literal's text, or an IRI's name. */
  private final String text;

  private final String bareText;

  ValueRemedies(Suspect suspect, Node constant) {
    this.suspect = suspect;
    this.constant = constant;
    lexicon = suspect.lexicon();
    iri = constant.isURI() ? Optional.of(suspect.written(constant)) : Optional.empty();
    text = iri.map(WrittenIri::name).orElseGet(constant::getLiteralLexicalForm);
    bareText = Spelling.bare(text);
  }

  static boolean appliesTo(Node term) {
    return term.isURI() || term.isLiteral();
  }

  /** Known nodes that it may have been written for, at one end of a property or of any. */
  List<Remedy> known(Optional<String> property, boolean subjects) {
    boolean isKnown = lexicon.has(Terms.format(constant));
    List<Remedy> remedies = new ArrayList<>();
    lexicon
        .nodes(property, subjects)
        .forEach(
            term -> {
              Interrupts.check();
              if (term.startsWith("\"")) {
                ofLiteral(term).ifPresent(remedies::add);
              } else if (WrittenIri.isIri(term) && iri.isPresent()) {
                iri.get()
                    .to(WrittenIri.ofTerm(term))
                    .ifPresent(
                        like -> remedies.addAll(suspect.renaming(constant, term, like, isKnown)));
              } else if (WrittenIri.isIri(term) && isNameOf(term)) {
                remedies.add(replacing(Mistake.LITERAL_FOR_IRI, OTHER_FORM, term));
              }
            });
    Mistake mistake = iri.isPresent() ? Mistake.MISSPELT_TERM : Mistake.LITERAL_FOR_IRI;
    for (String term : lexicon.labelled(iri.isPresent() ? text.replace('_', ' ') : text)) {
      if (WrittenIri.isIri(term)) {
        remedies.add(replacing(mistake, BY_LABEL, term));
      }
    }
    remedies.sort(Comparator.comparingDouble(Remedy::cost));
    return remedies;
  }

  private boolean isNameOf(String term) {
    String name = Terms.localName(term);
    return term.equals("<" + text + ">")
        || text.endsWith(":" + name)
        || (Math.abs(name.length() - text.length()) <= text.length() / 2
            && !bareText.isEmpty()
            && Spelling.bare(name).equals(bareText));
  }

  private Optional<Remedy> ofLiteral(String term) {
    LiteralParts parts = LiteralParts.of(term);
    String other = parts.escaped().indexOf('\\') < 0 ? parts.escaped() : parts.text();
    if (iri.isPresent()) {
      boolean isSame =
          other.equals(constant.getURI())
              || other.equals(text)
              || other.equals(text.replace('_', ' '));
      return isSame
          ? Optional.of(replacing(Mistake.IRI_FOR_LITERAL, OTHER_TEXT, term))
          : Optional.empty();
    }
    if (other.equals(text) || isSameValue(other)) {
      Node meant = TermNodes.parse(term);
      return Optional.of(retyped(other.equals(text) ? OTHER_FORM : OTHER_TEXT, meant));
    }
    double slips =
        text.chars().anyMatch(Character::isLetter) ? Spelling.slips(text, other) : Spelling.UNLIKE;
    if (slips == Spelling.UNLIKE || YEAR_AND_ON.matcher(text).matches()) {
      return Optional.empty();
    }
    boolean isSameSort = TermSort.of(TermNodes.parse(term)).equals(TermSort.of(constant));
    return Optional.of(
        replacing(Mistake.MISSPELT_TERM, OTHER_TEXT + slips + (isSameSort ? 0 : OTHER_FORM), term));
  }

  /** One number in two spellings, or a time and its day or year. */
  private boolean isSameValue(String other) {
    if (text.isEmpty()
        || other.isEmpty()
        || Character.isLetter(text.charAt(0))
        || Character.isLetter(other.charAt(0))) {
      return false;
    }
    if (NUMBER.matcher(text).matches() && NUMBER.matcher(other).matches()) {
      return Double.parseDouble(text) == Double.parseDouble(other);
    }
    return (other.startsWith(text) || text.startsWith(other))
        && YEAR_AND_ON.matcher(text).matches()
        && YEAR_AND_ON.matcher(other).matches();
  }

  /**
   * The constant in each form that the graph has at some nodes, though it may not have that one.
   */
  List<Remedy> recast(Surroundings around, Nodes nodes) {
    List<Weighted<Remedy>> remedies = new ArrayList<>();
    for (Weighted<TermSort> sort : around.sorts(nodes)) {
      List<Remedy> some =
          sort.item().isLiteral()
              ? asLiteral(sort.item())
              : asIri(around.examples(around.withoutLiterals(nodes)));
      some.forEach(remedy -> remedies.add(new Weighted<>(remedy, sort.weight())));
    }
    return Remedy.likeliestFirst(remedies);
  }

  private List<Remedy> asLiteral(TermSort sort) {
    if (iri.isPresent()) {
      return sort.literal(constant.getURI()).filter(ValueRemedies::isValid).stream()
          .map(
              meant ->
                  suspect.replacing(Mistake.IRI_FOR_LITERAL, OTHER_FORM + GUESSED, constant, meant))
          .toList();
    }
    return spellings().stream()
        .flatMap(spelling -> sort.literal(spelling).stream())
        .filter(ValueRemedies::isValid)
        .limit(1)
        .map(
            meant ->
                retyped(
                    UNSEEN + (meant.getLiteralLexicalForm().equals(text) ? OTHER_FORM : OTHER_TEXT),
                    meant))
        .toList();
  }

  private static boolean isValid(Node literal) {
    return literal.getLiteral().isWellFormed();
  }

  /** The text, and how other datatypes would write its value. */
  private List<String> spellings() {
    if (!YEAR_AND_ON.matcher(text).matches()) {
      return List.of(text, text.replaceFirst("\\.0*$", ""));
    }
    String year = text.substring(0, "yyyy".length());
    String day = text.equals(year) ? year + "-01-01" : text.substring(0, "yyyy-mm-dd".length());
    return List.of(text, day, day + "T00:00:00Z", year);
  }

  /** A text is an IRI, or else may be a name in the namespace of the nodes that are there. */
  private List<Remedy> asIri(List<String> examples) {
    if (iri.isPresent() || (!TermSort.of(constant).isText() && !Iris.hasScheme(text))) {
      return List.of();
    }
    if (Iris.hasScheme(text) && !text.contains(" ")) {
      String meant = suspect.source().query().getPrefixMapping().expandPrefix(text);
      return List.of(
          suspect.replacing(
              Mistake.LITERAL_FOR_IRI,
              OTHER_FORM + UNSEEN,
              constant,
              NodeFactory.createURI(meant)));
    }
    Set<String> namespaces = new LinkedHashSet<>();
    examples.stream()
        .filter(WrittenIri::isIri)
        .forEach(term -> namespaces.add(WrittenIri.ofTerm(term).namespace()));
    return namespaces.stream()
        .limit(MOST_GUESSES)
        .map(namespace -> NodeFactory.createURI(namespace + text.replace(' ', '_')))
        .map(
            meant ->
                suspect.replacing(
                    Mistake.LITERAL_FOR_IRI, OTHER_FORM + UNSEEN + GUESSED, constant, meant))
        .toList();
  }

  private Remedy retyped(double cost, Node meant) {
    TermSort from = TermSort.of(constant);
    TermSort to = TermSort.of(meant);
    Mistake mistake =
        from.isText() && to.isText() ? Mistake.WRONG_LANGUAGE : Mistake.WRONG_DATATYPE;
    return suspect.replacing(mistake, cost, constant, meant);
  }

  private Remedy replacing(Mistake mistake, double cost, String term) {
    return suspect.replacing(mistake, cost, constant, TermNodes.parse(term));
  }
}

package org.epitome.query.explain.evidence;

import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDF;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.TermNodes;

/**
 * What a summary knows of the form of some terms.
 *
 * @param datatype the term of the literals' datatype; empty if it is not known
 * @param language the literals' language tag; empty if they have none or it is not known
 */
public record TermSort(boolean isLiteral, String datatype, String language) {
  /** IRIs, blank nodes and triple terms. */
  static final TermSort RESOURCE = new TermSort(false, "", "");

  static final TermSort ANY_LITERAL = new TermSort(true, "", "");

  private static final List<Node> RESOURCES =
      List.of(
          RDF.Nodes.nil,
          NodeFactory.createBlankNode("b"),
          NodeFactory.createTripleTerm(RDF.Nodes.nil, RDF.Nodes.rest, RDF.Nodes.nil));

  public static TermSort of(Node term) {
    if (!term.isLiteral()) {
      return RESOURCE;
    }
    LiteralParts parts = LiteralParts.of(Terms.format(term));
    return new TermSort(true, parts.datatype(), parts.language());
  }

  public boolean isTagged() {
    return datatype.equals(LiteralParts.LANG_STRING)
        || datatype.equals(LiteralParts.DIR_LANG_STRING);
  }

  /** Whether they are strings, with a language or without. */
  public boolean isText() {
    return isTagged() || datatype.equals(Vocabulary.XSD_STRING);
  }

  /** Whether a term may be one of them. */
  boolean admits(Node term) {
    TermSort its = of(term);
    return isLiteral == its.isLiteral
        && (datatype.isEmpty() || datatype.equals(its.datatype))
        && (language.isEmpty() || language.equalsIgnoreCase(its.language));
  }

  /** The literal of this sort with a text. Absent if too little is known to write one. */
  public Optional<Node> literal(String text) {
    if (datatype.equals(LiteralParts.LANG_STRING) && !language.isEmpty()) {
      return Optional.of(NodeFactory.createLiteralLang(text, language));
    }
    if (datatype.isEmpty() || isTagged()) {
      return Optional.empty();
    }
    String quoted = Terms.format(NodeFactory.createLiteralString(text));
    return Optional.of(TermNodes.parse(quoted + "^^" + datatype));
  }

  /**
   * A term for each way in which they can look to LANG, DATATYPE, isIRI and the like. There is none
   * if too little is known.
   */
  List<Node> samples(boolean languageCounts) {
    if (!isLiteral) {
      return RESOURCES;
    }
    TermSort shown = languageCounts || !isTagged() ? this : new TermSort(true, datatype, "und");
    return shown.literal("").stream().toList();
  }
}

package org.epitome.io.rdf.documents;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.json.JsonTrees;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Parses RDF/JSON: an object of subjects, each an object of properties, each an array of terms. */
final class RdfJson {
  private static final Set<String> TERM_KEYS =
      Set.of("type", "value", "lang", "datatype", "graphs");

  private final RiotOutput output;
  private final RiotProfile terms;

  private RdfJson(RiotOutput output) {
    this.output = output;
    this.terms = output.profile();
  }

  static void parse(DocumentReader text, RiotOutput output) throws IOException {
    JsonTrees trees = new JsonTrees(text, text::progress, false, Limits.jsonHeap());
    while (trees.hasNext()) {
      new RdfJson(output).emit(trees.next());
    }
  }

  private void emit(Json document) throws IOException {
    for (Json.Member subject : document.members("RDF/JSON").all()) {
      for (Json.Member property : subject.value().members("what a subject has").all()) {
        for (Json object : property.value().items()) {
          output.statement(
              subject.key() + " " + property.key(),
              () ->
                  output.triple(
                      Triple.create(
                          resource(subject.key(), subject.value().line()),
                          resource(property.key(), property.value().line()),
                          term(object))));
        }
      }
    }
  }

  private Node resource(String name, int line) {
    return name.startsWith("_:")
        ? terms.createBlankNode(null, name.substring(2), line, 0)
        : terms.createURI(name, line, 0);
  }

  private Node term(Json object) throws SyntaxException {
    Map<String, Json> fields = object.members("an object of a triple").toMap();
    Json type = fields.get("type");
    Json value = fields.get("value");
    if (type == null || value == null || !TERM_KEYS.containsAll(fields.keySet())) {
      throw object.error("a term has a type and a value, and perhaps a lang or a datatype");
    }
    String text = value.text("a value");
    return switch (type.text("a type")) {
      case "uri" -> terms.createURI(text, value.line(), 0);
      case "bnode" -> resource(text.startsWith("_:") ? text : "_:" + text, value.line());
      case "literal" -> literal(text, fields.get("lang"), fields.get("datatype"), value.line());
      default -> throw type.error("the type of a term is uri, bnode or literal");
    };
  }

  private Node literal(String text, @Nullable Json language, @Nullable Json datatype, int line)
      throws SyntaxException {
    String tag = language == null ? "" : language.text("lang");
    String type = datatype == null ? null : datatype.text("a datatype");
    if (tag.isEmpty() && type != null) {
      return terms.typedLiteral(text, type, line, 0);
    }
    if (type != null && !type.equals(Vocabulary.RDF + "langString")) {
      throw new SyntaxException(line, 0, "a literal has both a language and a datatype");
    }
    return terms.createLangLiteral(text, tag, language == null ? line : language.line(), 0);
  }
}

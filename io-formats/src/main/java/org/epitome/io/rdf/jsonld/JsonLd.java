package org.epitome.io.rdf.jsonld;

import java.io.IOException;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.json.JsonTrees;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.term.Terms;

/** Parses a file of JSON-LD: one document, or several in a row, of which one is in memory. */
public final class JsonLd {
  private final RiotOutput output;
  private final Expander expander;
  private final ExpandedTriples triples;

  private JsonLd(Document document, SharedContexts shared, RiotOutput output) {
    this.output = output;
    this.expander = new Expander(document, shared, output);
    this.triples = new ExpandedTriples(output);
  }

  public static void parse(
      Document document, SharedContexts shared, DocumentReader text, RiotOutput output)
      throws IOException {
    boolean lines = document.syntax() == Syntax.JSON_LD_LINES;
    JsonTrees trees = new JsonTrees(text, text::progress, lines, Limits.jsonHeap());
    JsonLd parser = new JsonLd(document, shared, output);
    while (trees.hasNext()) {
      try {
        parser.triples.emit(parser.expand(trees, !lines && document.options().strict()));
      } catch (SyntaxException e) {
        text.throwFailure();
        if (!lines) {
          throw e;
        }
        output.reject(e, "(the line)");
        trees.skipLine();
      }
    }
  }

  private Expanded.Content expand(JsonTrees trees, boolean alone) throws IOException {
    Json document = trees.next();
    if (alone) {
      trees.expectEnd();
    }
    Expanded.Content nodes = expander.of(document);
    for (Json node : document.items()) {
      Json context = node instanceof Json.Members members ? members.toMap().get("@context") : null;
      if (context != null) {
        context.items().forEach(this::declarePrefixes);
      }
    }
    return nodes;
  }

  private void declarePrefixes(Json context) {
    if (context instanceof Json.Members members) {
      for (Json.Member member : members.all()) {
        String prefix = member.key().equals("@vocab") ? "" : member.key();
        if (member.value() instanceof Json.Text iri
            && !prefix.startsWith("@")
            && isNamespace(iri.value())) {
          output.prefix(prefix, iri.value());
        }
      }
    }
  }

  private static boolean isNamespace(String iri) {
    return Iris.hasScheme(iri)
        && "#/:".indexOf(iri.charAt(iri.length() - 1)) >= 0
        && iri.chars().noneMatch(Terms::isEscapedInIri);
  }
}

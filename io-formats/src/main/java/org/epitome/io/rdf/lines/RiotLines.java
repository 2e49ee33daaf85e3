package org.epitome.io.rdf.lines;

import java.io.IOException;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.rdf.riot.StatementTokens;
import org.epitome.io.rdf.riot.TokenText;

/** Parses single lines of N-Triples or N-Quads with RIOT. */
final class RiotLines {
  private final Document document;
  private final RiotProfile profile;
  private final RiotOutput output;

  RiotLines(Document document, TripleSink sink, ProblemSink problems) {
    this.document = document;
    this.output = new RiotOutput(document, sink, problems, () -> {});
    this.profile = output.profile();
  }

  void parse(String text, long number) throws IOException {
    output.setLine(number);
    output.allOrNothing(
        document.options().strict() ? 1 : Integer.MAX_VALUE,
        () -> {
          StatementTokens tokens = StatementTokens.of(new TokenText(text), document.options());
          if (document.syntax() == Syntax.N_QUADS) {
            new LangNQuads(tokens, profile, output).parse();
          } else {
            new LangNTriples(tokens, profile, output).parse();
          }
        });
  }
}

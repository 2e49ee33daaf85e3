package org.epitome.io.rdf;

import java.io.IOException;
import org.apache.jena.atlas.io.PeekReader;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;

/** Parses single lines of N-Triples or N-Quads with RIOT. */
final class RiotLines {
  private final Document document;
  private final RiotProfile profile;
  private final RiotOutput output;
  private long line;

  RiotLines(Document document, TripleSink sink, ProblemSink problems) {
    this.document = document;
    this.profile = RiotProfile.of(document);
    this.output = new RiotOutput(document, sink, problems, () -> line, () -> {});
  }

  void parse(String text, long number) throws IOException {
    line = number;
    output.allOrNothing(
        document.options().strict() ? 1 : Integer.MAX_VALUE,
        () -> {
          Tokens tokens = Tokens.of(PeekReader.readString(text));
          if (document.syntax() == Syntax.N_QUADS) {
            new LangNQuads(tokens, profile, output).parse();
          } else {
            new LangNTriples(tokens, profile, output).parse();
          }
        });
  }
}

package org.epitome.io.rdf.documents;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.jena.atlas.io.PeekReader;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.rdf.riot.StatementTokens;
import org.epitome.io.rdf.text.DocumentReader;
import org.epitome.io.unpack.PeekStream;

/** Parses a whole document whose syntax is not line-based. */
public final class RiotDocuments {
  private static final int TURTLE_BUFFER = 1 << 13;

  private RiotDocuments() {}

  public static void parse(Document document, InputStream in, TripleSink sink, ProblemSink problems)
      throws IOException {
    Syntax syntax = document.syntax();
    boolean recovers =
        document.options().skipErrors() && (syntax == Syntax.TURTLE || syntax == Syntax.TRIG);
    RiotProfile profile = RiotProfile.of(document);
    DocumentReader text = new DocumentReader(in, document, recovers);
    RiotOutput output = new RiotOutput(document, sink, problems, profile::line, text::progress);
    try {
      if (recovers) {
        new TurtleRecovery(document, text, profile, output).parse(problems);
      } else if (syntax.isBinary()) {
        new BinaryRows(profile, output).parse(syntax, new PeekStream(in));
      } else if (syntax == Syntax.RDF_XML) {
        RdfXml.parse(text, profile, output);
      } else if (syntax == Syntax.JSON_LD) {
        JsonLd.parse(text, document.options(), profile, output);
      } else {
        RiotErrors.translating(() -> parseTurtle(syntax, text, profile, output));
      }
    } catch (IOException e) {
      text.throwFailure();
      throw e;
    }
    text.throwFailure();
  }

  private static void parseTurtle(
      Syntax syntax, DocumentReader text, RiotProfile profile, RiotOutput output) {
    StatementTokens tokens = StatementTokens.of(PeekReader.make(text, TURTLE_BUFFER));
    if (syntax == Syntax.TRIG) {
      new LangTriG(tokens, profile, output).parse();
    } else {
      new LangTurtle(tokens, profile, output).parse();
    }
    if (!tokens.isBetweenStatements()) {
      throw new UncheckedIOException(cutShort(tokens));
    }
  }

  // RIOT lets the last dot be missing, but then the last term may be half of itself.
  static SyntaxException cutShort(StatementTokens tokens) {
    return new SyntaxException(
        tokens.getLine(),
        tokens.getColumn(),
        "the last statement has no final dot; the file may be cut short");
  }
}

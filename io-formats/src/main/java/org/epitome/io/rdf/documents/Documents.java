package org.epitome.io.rdf.documents;

import java.io.IOException;
import java.io.InputStream;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.jsonld.JsonLd;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.StatementTokens;
import org.epitome.io.rdf.riot.TokenText;
import org.epitome.io.rdf.xml.RdfXml;
import org.epitome.io.rdf.xml.Trix;
import org.epitome.io.unpack.PeekStream;

/** Parses a whole document whose syntax is not line-based. */
public final class Documents {

  private Documents() {}

  public static void parse(Document document, InputStream in, TripleSink sink, ProblemSink problems)
      throws IOException {
    Syntax syntax = document.syntax();
    boolean recovers =
        document.options().skipErrors() && (syntax == Syntax.TURTLE || syntax == Syntax.TRIG);
    DocumentReader text = new DocumentReader(in, document, recovers);
    RiotOutput output = new RiotOutput(document, sink, problems, text::progress);
    try {
      if (recovers) {
        new TurtleRecovery(document, text, output).parse(problems);
      } else {
        RiotErrors.translating(() -> parse(document, in, text, output));
      }
    } catch (IOException e) {
      text.throwFailure();
      throw e;
    }
    text.throwFailure();
    output.warnIfEmpty();
  }

  private static void parse(
      Document document, InputStream bytes, DocumentReader text, RiotOutput output)
      throws IOException {
    switch (document.syntax()) {
      case TURTLE, TRIG -> parseTurtle(document, text, output);
      case RDF_XML -> RdfXml.parse(text, output);
      case TRIX -> Trix.parse(text, output);
      case JSON_LD, JSON_LD_LINES -> JsonLd.parse(document, text, output);
      case RDF_JSON -> RdfJson.parse(text, output);
      case THRIFT -> new BinaryRows(output).readThrift(new PeekStream(bytes));
      case PROTOBUF -> new BinaryRows(output).readProtobuf(new PeekStream(bytes));
      case N_TRIPLES, N_QUADS -> throw new AssertionError("lines are parsed in chunks");
    }
  }

  private static void parseTurtle(Document document, DocumentReader text, RiotOutput output)
      throws SyntaxException {
    StatementTokens tokens = StatementTokens.of(new TokenText(text), document.options());
    if (document.syntax() == Syntax.TRIG) {
      new LangTriG(tokens, output.profile(), output).parse();
    } else {
      new LangTurtle(tokens, output.profile(), output).parse();
    }
    if (!tokens.isBetweenStatements()) {
      throw cutShort(tokens);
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

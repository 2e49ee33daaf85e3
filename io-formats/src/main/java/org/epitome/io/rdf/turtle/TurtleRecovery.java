package org.epitome.io.rdf.turtle;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.io.PeekReader;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.rdf.riot.StatementTokens;
import org.epitome.io.rdf.riot.TokenText;
import org.epitome.io.rdf.turtle.Passage.Place;
import org.jspecify.annotations.Nullable;

/**
 * Parses Turtle or TriG one statement at a time, so that a bad one is left out whole and the rest
 * is read. After a broken token it goes on below the next line that ends in a dot.
 */
final class TurtleRecovery {
  private final Document document;
  private final DocumentReader text;
  private final RiotProfile profile;
  private final RiotOutput output;
  private final Lines lines;
  private final TokenText source;
  private final PeekReader reader;
  private final List<Token> statement = new ArrayList<>();
  private StatementTokens tokens;
  private final long linesBefore;
  private Place place;
  private @Nullable Node graph;

  /** Takes where the text begins: after so many lines, and perhaps in a graph. */
  TurtleRecovery(
      Document document,
      DocumentReader text,
      RiotOutput output,
      long linesBefore,
      Place place,
      Node graph) {
    this.linesBefore = linesBefore;
    this.place = place;
    this.graph = graph;
    this.document = document;
    this.text = text;
    this.profile = output.profile();
    this.output = output;
    this.lines = new Lines(text);
    this.source = new TokenText(lines);
    this.reader = source.reader();
    this.tokens = StatementTokens.of(source, document.options());
  }

  /** Returns null if more text follows, and this ends inside a statement or what is skipped. */
  RiotTurtle.@Nullable Ending parse(boolean endsFile, ProblemSink problems) throws IOException {
    do {
      statement.clear();
      lines.restart();
      boolean tokenized = false;
      try {
        RiotErrors.translating(this::readStatement);
        tokenized = true;
        output.allOrNothing(
            Integer.MAX_VALUE,
            () ->
                new LangTurtle(new StatementTokens(statement.iterator()), profile, output).parse());
      } catch (SyntaxException e) {
        text.throwFailure();
        if (!tokenized) {
          boolean ranOut = reader.eof();
          RiotErrors.translating(() -> skipBrokenStatement(e));
          if (!endsFile && (ranOut || !isBelowEnding())) {
            return null;
          }
        }
        problems.rejected(describe(e));
      }
      text.progress();
    } while (!reader.eof());
    if (endsFile && inGraph()) {
      throw new SyntaxException(
          reader.getLineNum(), 0, "a graph is not closed; the file may be cut short");
    }
    return new RiotTurtle.Ending(place, graph, reader.getLineNum() - 1);
  }

  private boolean inGraph() {
    return place == Place.IN_GRAPH;
  }

  private Problem describe(SyntaxException error) {
    String source = lines.recent.toString().strip();
    Problem problem =
        error.toProblem(document.name(), source.replace(DocumentReader.BAD_BYTE, '\ufffd'));
    return source.indexOf(DocumentReader.BAD_BYTE) < 0
        ? problem
        : new Problem(
            problem.file(), problem.line(), problem.column(), text.badByteCause(), problem.text());
  }

  /** Without its braces and the names before them, TriG is Turtle. */
  private void readStatement() {
    boolean graphs = document.syntax() == Syntax.TRIG;
    output.setGraph(inGraph() ? graph : null);
    while (tokens.hasNext()) {
      Token token = tokens.next();
      place = inGraph() ? place : Place.OUTSIDE;
      if (graphs && token.hasType(TokenType.LBRACE) && !inGraph() && statement.size() <= 3) {
        place = Place.IN_GRAPH;
        graph = statement.isEmpty() ? null : graphNamed(statement.get(statement.size() - 1));
        output.setGraph(graph);
        tokens.beginStatement();
        statement.clear();
      } else if (inGraph() && token.hasType(TokenType.RBRACE)) {
        place = Place.AFTER_GRAPH;
        if (!statement.isEmpty()) {
          statement.add(token.setType(TokenType.DOT));
        }
        return;
      } else if (!statement.isEmpty() || !token.hasType(TokenType.DOT)) {
        statement.add(token);
        if (tokens.isBetweenStatements()) {
          return;
        }
      }
    }
    if (!statement.isEmpty()) {
      throw new UncheckedIOException(tokens.cutShort());
    }
  }

  /** A graph whose name is {@code []}, or cannot be read, gets a blank node of its own. */
  private Node graphNamed(Token name) {
    Node unnamed =
        NodeFactory.createBlankNode(
            document.scope().anonymous()
                + "g"
                + (linesBefore + name.getLine())
                + "c"
                + name.getColumn());
    try {
      return name.isIRI() || name.isBNode() ? profile.create(null, name) : unnamed;
    } catch (RiotException e) {
      return unnamed;
    }
  }

  private void skipBrokenStatement(SyntaxException error) {
    // These leave the character unread, which may be the first below a line that ends in a dot.
    boolean stuck =
        String.valueOf(error.getMessage()).matches("(?s)(Failed to find|Bad surrogate).*");
    if (stuck || reader.getPosition() == lines.startOfLastSkip) {
      reader.readChar();
    }
    while (!reader.eof() && !isBelowEnding()) {
      reader.readChar();
    }
    if (inGraph() && (isBelowEnding() ? lines.endingSign : lines.lastVisible) == '}') {
      place = Place.AFTER_GRAPH;
    }
    if (!reader.eof() && lines.recent.length() < Lines.KEPT) {
      lines.recent.setLength(lines.recent.length() - 1); // That belongs to the next statement.
    }
    lines.startOfLastSkip = reader.getPosition();
    tokens = StatementTokens.of(source, document.options());
  }

  private boolean isBelowEnding() {
    return reader.getColNum() == 1 && lines.lastEnding == reader.getLineNum() - 1;
  }

  /** Watches the characters go to the tokenizer, which is one character behind. */
  private static final class Lines extends Reader {
    private static final int KEPT = 4096;

    final StringBuilder recent = new StringBuilder();
    long lastEnding = -1;
    char endingSign;
    long startOfLastSkip = -1;

    private final Reader in;
    private long line = 1;
    private char last = ' ';
    private char lastVisible;

    Lines(Reader in) {
      this.in = in;
    }

    void restart() {
      recent.setLength(0);
      recent.append(last);
    }

    @Override
    public int read(char[] into, int from, int length) throws IOException {
      if (in.read(into, from, 1) < 0) {
        return -1;
      }
      last = into[from];
      if (recent.length() < KEPT) {
        recent.append(last);
      }
      if (last == '\n') {
        if (StatementEnds.isSign(lastVisible)) {
          lastEnding = line;
          endingSign = lastVisible;
        }
        line++;
        lastVisible = ' ';
      } else if (last > ' ') {
        lastVisible = last;
      }
      return 1;
    }

    @Override
    public void close() {}
  }
}

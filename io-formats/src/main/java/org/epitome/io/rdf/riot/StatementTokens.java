package org.epitome.io.rdf.riot;

import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.jena.atlas.io.PeekReader;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.epitome.io.rdf.problem.Limits;
import org.jspecify.annotations.Nullable;

/** RIOT's tokens, with a limit on nesting and a note of where statements end. */
public final class StatementTokens implements Tokenizer {
  private final Iterator<Token> source;
  private @Nullable Token next;
  private int depth;
  private boolean inKeywordDirective;
  private boolean betweenStatements = true;
  private long line;
  private long column;

  public StatementTokens(Iterator<Token> source) {
    this.source = source;
  }

  public static StatementTokens of(PeekReader text) {
    return new StatementTokens(
        TokenizerText.create().source(text).errorHandler(new LaxIris()).build());
  }

  /** Whether the last token ended a statement, a directive or a graph. */
  public boolean isBetweenStatements() {
    return betweenStatements;
  }

  @Override
  public boolean hasNext() {
    return next != null || source.hasNext();
  }

  @Override
  public Token peek() {
    if (next == null) {
      next = source.next();
    }
    return next;
  }

  @Override
  public Token next() {
    Token token = peek();
    next = null;
    line = token.getLine();
    column = token.getColumn();
    TokenType type = token.getType();
    depth +=
        switch (type) {
          case LBRACKET, LPAREN, LT2, L_TRIPLE, L_ANN -> 1;
          case RBRACKET, RPAREN, GT2, R_TRIPLE, R_ANN -> -1;
          default -> 0;
        };
    if (depth > Limits.NESTING) {
      throw new UncheckedIOException(Limits.tooDeep(line, column));
    }
    boolean endsDirective = inKeywordDirective && (type == TokenType.IRI || token.isString());
    inKeywordDirective =
        (inKeywordDirective && type == TokenType.PREFIXED_NAME)
            || (betweenStatements
                && type == TokenType.KEYWORD
                && token.getImage().matches("(?i)prefix|base|version"));
    betweenStatements = endsDirective || type == TokenType.DOT || type == TokenType.RBRACE;
    return token;
  }

  @Override
  public boolean eof() {
    return !hasNext();
  }

  @Override
  public long getLine() {
    return line;
  }

  @Override
  public long getColumn() {
    return column;
  }

  @Override
  public void close() {}

  /** All that the tokenizer survives is an illegal character, which is judged on the whole term. */
  private static final class LaxIris implements ErrorHandler {
    // Each message quotes the IRI so far, which takes quadratic time in one that is never closed.
    private static final int LONGEST_MESSAGE = 1 << 14;

    @Override
    public void warning(String message, long line, long column) {
      if (message.length() > LONGEST_MESSAGE) {
        fatal(message, line, column);
      }
    }

    @Override
    public void error(String message, long line, long column) {
      warning(message, line, column);
    }

    @Override
    public void fatal(String message, long line, long column) {
      throw new RiotParseException(message, line, column);
    }
  }
}

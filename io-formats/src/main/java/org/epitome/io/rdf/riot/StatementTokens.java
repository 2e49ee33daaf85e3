package org.epitome.io.rdf.riot;

import java.util.Iterator;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.problem.SyntaxException;
import org.jspecify.annotations.Nullable;

/** RIOT's tokens, with a note of where statements end. */
public final class StatementTokens implements Tokenizer {
  private final Iterator<Token> source;
  private @Nullable Token next;
  private boolean inKeywordDirective;
  private boolean betweenStatements = true;
  private long line;
  private long column;

  public StatementTokens(Iterator<Token> source) {
    this.source = source;
  }

  public static StatementTokens of(TokenText text, ReadOptions options) {
    return new StatementTokens(new MendedTokens(text, options.strict()));
  }

  /** The error of a text that ends here, inside a statement. */
  public SyntaxException cutShort() {
    // RIOT lets the last dot be missing, but then the last term may be half of itself.
    return new SyntaxException(
        line, column, "the last statement has no final dot; the file may be cut short");
  }

  /** Notes that a statement or a directive may begin here, as after the brace of a graph. */
  public void beginStatement() {
    betweenStatements = true;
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
}

package org.epitome.io.rdf.riot;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.jena.atlas.io.PeekReader;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * RIOT's tokens, mended where it would stop at what real files hold, or stop without saying at
 * what. IRIs and language tags come as they are written, for {@link RiotProfile} to judge.
 */
final class MendedTokens implements Iterator<Token> {
  private static final String ENDS_A_TAG = ".,;()[]{}<>|~#\"'";

  private final TokenText text;
  private final PeekReader reader;
  private final Tokenizer tokenizer;
  private final boolean strict;
  private final BitSet isList = new BitSet();
  private final BitSet isTriple = new BitSet();
  private int depth;
  private @Nullable Token next;

  MendedTokens(TokenText text, boolean strict) {
    this.text = text;
    this.reader = text.reader();
    this.tokenizer = TokenizerText.create().source(reader).errorHandler(new LaxIris()).build();
    this.strict = strict;
  }

  @Override
  public boolean hasNext() {
    if (next == null) {
      next = read();
    }
    return next != null;
  }

  @Override
  public Token next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Token token = requireNonNull(next);
    next = null;
    return token;
  }

  private @Nullable Token read() {
    if (depth == 0 && !strict) {
      skipByteOrderMarks();
    }
    Token token;
    try {
      if (!tokenizer.hasNext()) {
        return null;
      }
      token = tokenizer.next();
    } catch (RiotParseException e) {
      if (!String.valueOf(e.getOriginalMessage()).startsWith("Bad language tag")) {
        throw e;
      }
      Token string = tokenizer.next(); // It still holds that.
      return tagged(new Token(string).setSubToken1(string), text.tagSoFar());
    }
    switch (token.getType()) {
      case LBRACKET, LPAREN, LT2, L_TRIPLE, L_ANN -> open(token);
      case RBRACKET, RPAREN, GT2, R_TRIPLE, R_ANN -> depth = Math.max(0, depth - 1);
      case DOT -> depth = 0;
      case LITERAL_LANG -> tagged(token, token.getImage2());
      case KEYWORD -> markBoolean(token);
      default -> {}
    }
    return token;
  }

  /** Files that were joined have theirs in the middle. */
  private void skipByteOrderMarks() {
    for (boolean inComment = false; !reader.eof(); reader.readChar()) {
      int c = reader.peekChar();
      inComment = c == '#' || (inComment && c != '\n' && c != '\r');
      if (!inComment && c != ' ' && c != '\t' && c != '\n' && c != '\r' && c != '\ufeff') {
        return;
      }
    }
  }

  private void open(Token bracket) {
    if (++depth > Limits.NESTING) {
      throw new UncheckedIOException(Limits.tooDeep(bracket.getLine(), bracket.getColumn()));
    }
    isList.set(depth, bracket.hasType(TokenType.LPAREN));
    isTriple.set(depth, bracket.hasType(TokenType.LT2) || bracket.hasType(TokenType.L_TRIPLE));
  }

  // In a triple term RIOT does not know these words.
  private void markBoolean(Token word) {
    if (isTriple.get(depth)
        && (word.getImage().equals("true") || word.getImage().equals("false"))) {
      Token type = new Token(word).setType(TokenType.IRI).setImage(Vocabulary.XSD + "boolean");
      word.setType(TokenType.LITERAL_DT).setSubToken2(type);
    }
  }

  /** Gives a string its whole tag, of which the tokenizer has read the start. */
  private Token tagged(Token string, String start) {
    String tag = endsTag(reader.peekChar()) || beginsNextItem(start) ? start : start + restOfTag();
    if (tag.isEmpty() && strict) {
      throw new RiotParseException(
          "the language tag is empty", string.getLine(), string.getColumn());
    }
    return string.setType(TokenType.LITERAL_LANG).setImage2(tag);
  }

  private String restOfTag() {
    StringBuilder rest = new StringBuilder();
    while (!endsTag(reader.peekChar())) {
      int c = reader.readChar();
      if (c == '_' && reader.peekChar() == ':') {
        reader.pushbackChar(c); // A blank node follows without a space.
        break;
      }
      rest.append((char) c);
    }
    return rest.toString();
  }

  private static boolean endsTag(int c) {
    return c <= ' ' || ENDS_A_TAG.indexOf(c) >= 0;
  }

  /** In a list the next item may follow without a space, as in {@code ("a"@en1)}. */
  private boolean beginsNextItem(String tag) {
    return isList.get(depth)
        && reader.peekChar() != '_'
        && LanguageTags.isWellFormed(tag.replace("--", "-"));
  }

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

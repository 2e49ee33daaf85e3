package org.epitome.query.path;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.epitome.query.sparql.SyntaxErrors;

/** The tokens of a path or a term, each with its place for an error. */
final class PathTokens {
  /** The kinds of token. Each name is that of a group in the pattern. */
  enum Kind {
    IRI,
    STRING,
    LANGUAGE,
    BLANK,
    NAME,
    NUMBER,
    WORD,
    SIGN,
    END
  }

  record Token(Kind kind, String text, int offset) {}

  private static final String LOCAL = "[\\p{L}\\p{M}\\p{N}_:%\\u00b7-]";
  private static final String DOTTED = "(?:" + LOCAL + "++|\\\\\\p{Punct}|\\.++(?=" + LOCAL + "))";
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?<IRI><(?:[^<>\"{}|^`\\\\\\x00-\\x20]++|\\\\[uU])*+>)",
              "(?<STRING>\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+')",
              "(?<LANGUAGE>@[a-zA-Z]+(?:--?[a-zA-Z0-9]+)*)",
              "(?<BLANK>_:" + DOTTED + "++)",
              "(?<NAME>(?:\\p{L}[\\p{L}\\p{M}\\p{N}_.-]*+)?:" + DOTTED + "*+)",
              "(?<NUMBER>[+-]?(?:\\d*\\.\\d+|\\d+)(?:[eE][+-]?\\d+)?)",
              "(?<WORD>\\p{L}[\\p{L}\\p{N}_]*)",
              "(?<SIGN>\\^\\^|[/|^*+?!&~=()\\[\\]])",
              "(?<END>\\z)"));

  private final String source;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int next;

  PathTokens(String source, String text) throws InputException {
    this.source = source;
    this.text = text;
    Matcher matcher = TOKEN.matcher(text);
    for (int at = 0; tokens.isEmpty() || tokens.get(tokens.size() - 1).kind != Kind.END; ) {
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
      if (!matcher.region(at, text.length()).lookingAt()) {
        throw errorAt(at, unreadable(text.codePointAt(at)));
      }
      if (matcher.group().endsWith(":") && text.startsWith("//", matcher.end())) {
        throw errorAt(at, "an IRI needs angle brackets here");
      }
      for (Kind kind : Kind.values()) {
        if (matcher.group(kind.name()) != null) {
          tokens.add(new Token(kind, matcher.group(), at));
        }
      }
      at = matcher.end();
    }
  }

  private static String unreadable(int first) {
    return switch (first) {
      case '<' -> "this IRI is not closed by '>', or has a space or another illegal character";
      case '"', '\'' -> "this string is not closed";
      default -> "unexpected '" + Character.toString(first) + "'";
    };
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(next + ahead, tokens.size() - 1));
  }

  Token take() {
    Token token = peek();
    next++;
    return token;
  }

  /** Takes the next token if it is this sign or word. */
  boolean take(String expected) {
    boolean found = peek().text.equals(expected);
    next += found ? 1 : 0;
    return found;
  }

  void require(String sign) throws InputException {
    if (!take(sign)) {
      throw expected("'" + sign + "'");
    }
  }

  void requireEnd(String otherwise) throws InputException {
    if (peek().kind != Kind.END) {
      throw expected(otherwise);
    }
  }

  InputException expected(String what) {
    String found = peek().kind == Kind.END ? "the end" : "'" + peek().text + "'";
    return errorAt(peek().offset, "expected " + what + " but found " + found);
  }

  InputException errorAt(int offset, String cause) {
    String before = text.substring(0, offset);
    int line = 1 + (int) before.chars().filter(c -> c == '\n').count();
    return SyntaxErrors.at(source, text, line, offset - before.lastIndexOf('\n'), cause);
  }
}

package org.epitome.query.path;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epitome.io.InputException;
import org.epitome.query.path.PathExpr.Is;
import org.epitome.query.path.PathExpr.Meet;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.path.PathExpr.Repeat;
import org.epitome.query.path.PathExpr.Step;

/**
 * Reads a path by recursive descent.
 *
 * <pre>{@code
 * path      = meet ('|' meet)*
 * meet      = sequence (('&' | '~') sequence)*
 * sequence  = element ('/' element)*
 * element   = '^'? primary ('*' | '+' | '?')?
 * primary   = property | '!' excluded | '(' path ')' | '[' condition ']'
 * condition = all ('or' all)*
 * all       = factor ('and' factor)*
 * factor    = 'not' factor | '(' condition ')' | path ('=' term)?
 * }</pre>
 *
 * Outside all brackets, {@code and}, {@code or} and {@code not} also join bracketed tests.
 */
public final class PathParser {
  private static final Set<String> CONDITION_TOKENS = Set.of("and", "or", "not", "=");

  private final PathTokens tokens;
  private final TermParser terms;
  private int openBrackets;

  private PathParser(PathTokens tokens, IriAbbreviations names) {
    this.tokens = tokens;
    terms = new TermParser(tokens, names);
  }

  /** Parses a text that errors call {@code source}. */
  public static PathExpr parse(String source, String text, IriAbbreviations names)
      throws IOException {
    PathTokens tokens = new PathTokens(source, text);
    PathExpr path = new PathParser(tokens, names).path();
    tokens.requireEnd("'/', '|', '&', '~' or the end");
    return path;
  }

  private interface Rule {
    PathExpr read() throws IOException;
  }

  private List<PathExpr> separated(String separator, Rule rule) throws IOException {
    List<PathExpr> parts = new ArrayList<>();
    do {
      parts.add(rule.read());
    } while (tokens.take(separator));
    return parts;
  }

  private PathExpr path() throws IOException {
    return PathExpr.either(separated("|", this::meet));
  }

  private PathExpr meet() throws IOException {
    PathExpr left = sequence();
    for (boolean negated; (negated = tokens.take("~")) || tokens.take("&"); ) {
      left = new Meet(left, sequence(), negated);
    }
    return left;
  }

  private PathExpr sequence() throws IOException {
    return PathExpr.sequence(separated("/", this::element));
  }

  private PathExpr element() throws IOException {
    boolean inverse = tokens.take("^");
    PathExpr path = primary();
    if (tokens.take("*")) {
      path = new Repeat(path, true, true);
    } else if (tokens.take("+")) {
      path = new Repeat(path, false, true);
    } else if (tokens.take("?")) {
      path = new Repeat(path, true, false);
    }
    return inverse ? path.inverse() : path;
  }

  private PathExpr primary() throws IOException {
    String first = tokens.peek().text();
    if (openBrackets == 0 && (first.equals("[") || first.equals("not"))) {
      return condition();
    }
    if (first.equals("[")) {
      return bracketed();
    }
    if (tokens.take("(")) {
      return closed(path(), ")");
    }
    if (tokens.take("!")) {
      return excluded();
    }
    return Step.along(terms.property("a property, '(' or '['"));
  }

  private PathExpr closed(PathExpr inside, String closer) throws InputException {
    tokens.require(closer);
    return inside;
  }

  private PathExpr excluded() throws IOException {
    List<String> forward = new ArrayList<>();
    List<String> backward = new ArrayList<>();
    boolean isList = tokens.take("(");
    if (!isList || !tokens.take(")")) {
      do {
        (tokens.take("^") ? backward : forward).add(terms.property("a property"));
      } while (isList && tokens.take("|"));
      if (isList) {
        tokens.require(")");
      }
    }
    return Step.otherThan(forward, backward);
  }

  private PathExpr bracketed() throws IOException {
    tokens.require("[");
    openBrackets++;
    PathExpr test = closed(condition(), "]");
    openBrackets--;
    return test;
  }

  private PathExpr condition() throws IOException {
    List<PathExpr> ways = separated("or", () -> PathExpr.sequence(separated("and", this::factor)));
    return ways.size() == 1 ? ways.get(0) : new NodeTest(PathExpr.either(ways), false);
  }

  private PathExpr factor() throws IOException {
    if (tokens.take("not")) {
      PathExpr inner = factor();
      return inner instanceof NodeTest test
          ? new NodeTest(test.path(), !test.negated())
          : new NodeTest(inner, true);
    }
    if (tokens.peek().text().equals("(") && (openBrackets == 0 || opensCondition())) {
      tokens.take();
      return closed(condition(), ")");
    }
    if (openBrackets == 0) {
      return bracketed();
    }
    PathExpr path = path();
    return new NodeTest(
        tokens.take("=") ? PathExpr.sequence(List.of(path, new Is(terms.term()))) : path, false);
  }

  /** Whether the parentheses ahead hold a condition rather than a path. */
  private boolean opensCondition() {
    int parentheses = 1;
    int brackets = 0;
    for (int ahead = 1;
        parentheses > 0 && tokens.peek(ahead).kind() != PathTokens.Kind.END;
        ahead++) {
      String text = tokens.peek(ahead).text();
      if (brackets == 0 && CONDITION_TOKENS.contains(text)) {
        return true;
      }
      parentheses += nesting(text, "(", ")");
      brackets += nesting(text, "[", "]");
    }
    return false;
  }

  private static int nesting(String text, String opener, String closer) {
    return (text.equals(opener) ? 1 : 0) - (text.equals(closer) ? 1 : 0);
  }
}

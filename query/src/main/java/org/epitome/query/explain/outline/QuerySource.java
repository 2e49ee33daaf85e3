package org.epitome.query.explain.outline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.path.P_Inverse;
import org.epitome.io.InputException;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.sparql.QueryText;

/**
 * A query with its text. An edit changes just the words that it must, so comments and layout stay.
 * ARQ's parser keeps no places, so each word that might be the one is tried, and a text is taken if
 * it parses to the clauses that the edit should give.
 */
public final class QuerySource {
  /** The most times that one clause may have the word to change. */
  private static final int MOST_REPEATS = 4;

  private static final Notation FULL = new Notation(PrefixMapping.Factory.create());
  private static final Node MARK = NodeFactory.createURI("urn:epitome:mark");

  private final String text;
  private final String base;
  private final Query query;
  private final QueryOutline outline;
  private final Notation notation;

  /** A place in the text, counted from 1. */
  public record Place(int line, int column) {}

  private QuerySource(String text, String base, Query query) {
    this.text = text;
    this.base = base;
    this.query = query;
    outline = new QueryOutline(query);
    notation = new Notation(query.getPrefixMapping());
  }

  /** Takes what to call the text in an error, and what relative IRIs resolve against. */
  public static QuerySource parse(String text, String name, String base) throws InputException {
    return new QuerySource(text, base, QueryText.parse(text.getBytes(UTF_8), name, base));
  }

  public String text() {
    return text;
  }

  /** It must not be changed. */
  public Query query() {
    return query;
  }

  /** A copy that may be changed. */
  public Query freshQuery() throws InputException {
    return QueryText.parse(text.getBytes(UTF_8), "the query", base);
  }

  public QueryOutline outline() {
    return outline;
  }

  /** Where the property of an edge is written, or else the clause's first term. */
  public Optional<Place> placeOf(int site) {
    Clause clause = outline.sites().get(site);
    Stream<Node> properties =
        clause instanceof Clause.Edge edge
            ? Stream.concat(
                Stream.ofNullable(edge.pattern().getPredicate()), Clause.links(edge.pattern()))
            : Stream.empty();
    Node term = Stream.concat(properties, clause.terms().stream()).findFirst().orElse(MARK);
    String mark = term.isVariable() ? "?epitome_mark" : FULL.of(MARK);
    for (Token token : naming(term)) {
      if (reparsed(replaced(List.of(token), unused -> mark))
          .filter(other -> other.outline.sites().size() == outline.sites().size())
          .filter(other -> !form(other.outline.sites().get(site)).equals(form(clause)))
          .isPresent()) {
        List<String> lines = (text.substring(0, token.start()) + "x").lines().toList();
        return Optional.of(new Place(lines.size(), lines.get(lines.size() - 1).length()));
      }
    }
    return Optional.empty();
  }

  /**
   * The query after an edit. Absent if the text does not allow it, as CONSTRUCT WHERE has no paths.
   */
  public Optional<QuerySource> after(Edit edit) {
    if (edit instanceof Edit.Replace replace && replace.from().equals(replace.to())) {
      return Optional.of(this);
    }
    List<String> wanted = outline.sites().stream().map(edit::apply).map(QuerySource::form).toList();
    Predicate<QuerySource> isRight =
        other -> other.outline.sites().stream().map(QuerySource::form).toList().equals(wanted);
    return firstOf(attempts(edit), isRight)
        .or(
            () ->
                edit instanceof Edit.Reroute reroute
                    ? unshared(reroute.property(), edit, isRight)
                    : edit instanceof Edit.Replace replace
                        ? unshared(replace.from(), edit, isRight)
                        : Optional.empty());
  }

  private Optional<QuerySource> firstOf(List<String> texts, Predicate<QuerySource> isRight) {
    for (String attempt : texts) {
      Optional<QuerySource> parsed = reparsed(attempt).filter(isRight);
      if (parsed.isPresent()) {
        return parsed;
      }
    }
    return Optional.empty();
  }

  /** Tries again with {@code p a, b} written as {@code p a ; p b}. */
  private Optional<QuerySource> unshared(Node property, Edit edit, Predicate<QuerySource> isRight) {
    List<Token> tokens = Token.of(text, query);
    List<Token> commas = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).term().equals(property)) {
        for (int next = i + 2; next < tokens.size() && tokens.get(next).is(","); next += 2) {
          commas.add(tokens.get(next));
        }
      }
    }
    return reparsed(replaced(commas, comma -> " ; " + notation.ofProperty(property)))
        .flatMap(other -> other.firstOf(other.attempts(edit), isRight));
  }

  private List<String> attempts(Edit edit) {
    if (edit instanceof Edit.Replace replace) {
      List<Token> tokens = naming(replace.from());
      Function<Token, String> word = token -> notation.of(replace.to());
      return replace.site() == Edit.EVERYWHERE
          ? List.of(replaced(tokens, word))
          : eachRun(tokens, word);
    } else if (edit instanceof Edit.Reroute reroute) {
      List<Token> tokens = naming(reroute.property());
      String path = notation.of(reroute.path());
      return Stream.of(
              reroute.path() instanceof P_Inverse ? swaps(reroute.property()) : List.<String>of(),
              eachRun(tokens, token -> path),
              eachRun(tokens, token -> "(" + path + ")"))
          .flatMap(List::stream)
          .toList();
    } else if (edit instanceof Edit.Stringify wrap) {
      return eachRun(naming(wrap.variable()), token -> "STR(" + token.text() + ")");
    }
    Edit.Redeclare prefix = (Edit.Redeclare) edit;
    List<Token> iris =
        Token.of(text, query).stream()
            .filter(token -> token.text().startsWith("<" + prefix.from()))
            .toList();
    int length = prefix.from().length() + 1;
    return List.of(replaced(iris, token -> "<" + prefix.to() + token.text().substring(length)));
  }

  /** The texts in which a property loses its {@code ^}, or the words around it change places. */
  private List<String> swaps(Node property) {
    List<Token> tokens = Token.of(text, query);
    List<String> texts = new ArrayList<>();
    for (int i = 1; i + 1 < tokens.size(); i++) {
      if (tokens.get(i).term().equals(property)) {
        List<Token> ends = List.of(tokens.get(i - 1), tokens.get(i + 1));
        texts.add(
            ends.get(0).is("^")
                ? replaced(ends.subList(0, 1), caret -> "")
                : replaced(ends, end -> ends.get(1 - ends.indexOf(end)).text()));
      }
    }
    return texts;
  }

  private List<String> eachRun(List<Token> tokens, Function<Token, String> word) {
    return IntStream.rangeClosed(1, MOST_REPEATS)
        .boxed()
        .flatMap(
            length ->
                IntStream.rangeClosed(0, tokens.size() - length)
                    .mapToObj(first -> replaced(tokens.subList(first, first + length), word)))
        .toList();
  }

  /** The words for a term, from the query's form on. */
  private List<Token> naming(Node term) {
    return Token.of(text, query).stream()
        .dropWhile(
            token -> Stream.of("select", "ask", "construct", "describe").noneMatch(token::is))
        .filter(token -> token.term().equals(term))
        .toList();
  }

  private String replaced(List<Token> tokens, Function<Token, String> word) {
    StringBuilder changed = new StringBuilder(text);
    List<Token> backwards = new ArrayList<>(tokens);
    Collections.reverse(backwards);
    for (Token token : backwards) {
      String put = word.apply(token);
      // A name must not run into the word before it, as in "?x<iri>".
      boolean touches =
          token.start() > 0
              && Character.isLetterOrDigit(text.charAt(token.start() - 1))
              && !put.startsWith(" ");
      changed.replace(token.start(), token.end(), touches ? " " + put : put);
    }
    return changed.toString();
  }

  private Optional<QuerySource> reparsed(String other) {
    Interrupts.check();
    try {
      return Optional.of(parse(other, "the query", base));
    } catch (InputException noQuery) {
      return Optional.empty();
    }
  }

  /**
   * Equal for clauses that differ only in how paths are written, and in the names of blank nodes.
   */
  private static String form(Clause clause) {
    if (clause instanceof Clause.Edge edge) {
      return Conjunction.steps(edge).stream().map(FULL::of).sorted().toList().toString();
    }
    return FULL.of(clause);
  }
}

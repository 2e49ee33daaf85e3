package org.epitome.io.rdf.turtle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.epitome.io.rdf.riot.StatementTokens;
import org.epitome.io.rdf.turtle.Passage.Place;

/** The tokens of a part of a TriG file, with the braces that it lacks to be a file of its own. */
final class FramedTokens implements Iterator<Token> {
  private final StatementTokens own;
  private final boolean endsFile;
  private final Deque<Token> added = new ArrayDeque<>();
  private Runnable beforeClosing = () -> {};
  private Place place;
  private boolean justOpened;
  private boolean ended;

  /** Takes the place where the part begins, and a label for the graph that may be open there. */
  FramedTokens(StatementTokens own, Place place, String openGraph, boolean endsFile) {
    this.own = own;
    this.place = place;
    this.endsFile = endsFile;
    if (place != Place.OUTSIDE) {
      added.add(token(TokenType.BNODE).setImage(openGraph));
      added.add(token(TokenType.LBRACE));
    }
    if (place == Place.AFTER_GRAPH) {
      added.add(token(TokenType.RBRACE));
    }
  }

  private static Token token(TokenType type) {
    return new Token(1, 1).setType(type);
  }

  /** Names what to do while the parser is still in a graph that the part leaves open. */
  void beforeClosing(Runnable action) {
    beforeClosing = action;
  }

  /** Where the part's own tokens have led. */
  Place place() {
    return place;
  }

  boolean isBetweenStatements() {
    return justOpened || own.isBetweenStatements();
  }

  @Override
  public boolean hasNext() {
    if (added.isEmpty() && !ended && !own.hasNext()) {
      ended = true;
      if (place == Place.IN_GRAPH && !endsFile && isBetweenStatements()) {
        beforeClosing.run();
        added.add(token(TokenType.RBRACE));
      }
    }
    return !added.isEmpty() || !ended;
  }

  @Override
  public Token next() {
    if (!added.isEmpty()) {
      return added.remove();
    }
    Token token = own.next();
    justOpened = token.hasType(TokenType.LBRACE);
    if (justOpened) {
      place = Place.IN_GRAPH;
    } else if (token.hasType(TokenType.RBRACE)) {
      place = Place.AFTER_GRAPH;
    } else if (place == Place.AFTER_GRAPH) {
      place = Place.OUTSIDE;
    }
    return token;
  }
}

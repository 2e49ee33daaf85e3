package org.epitome.query.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.TripleCursor;

/** A basic graph pattern whose variables and constants are numbered slots. */
public final class EncodedPattern {
  private final IndexedGraph graph;
  private final List<Node> terms = new ArrayList<>();
  private final int[][] triples;
  private final int[] constants;

  /** Takes triples that {@link #accepts} does. */
  public EncodedPattern(IndexedGraph graph, List<Triple> pattern) {
    this.graph = graph;
    triples = new int[pattern.size()][];
    for (int i = 0; i < triples.length; i++) {
      Triple triple = pattern.get(i);
      triples[i] =
          new int[] {add(triple.getSubject()), add(triple.getPredicate()), add(triple.getObject())};
    }
    constants = new int[terms.size()];
    Arrays.setAll(
        constants, slot -> isVariable(slot) ? TripleCursor.ANY : graph.value(terms.get(slot)));
  }

  /** Whether each term is a variable or a constant, and none a triple term with variables. */
  public static boolean accepts(List<Triple> pattern) {
    for (Triple triple : pattern) {
      if (!isPlain(triple.getSubject()) || !isPlain(triple.getObject())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPlain(Node term) {
    return Var.isVar(term) || term.isConcrete();
  }

  private int add(Node term) {
    if (!terms.contains(term)) {
      terms.add(term);
    }
    return slot(term);
  }

  public IndexedGraph graph() {
    return graph;
  }

  /** The slot of a term, or -1. */
  public int slot(Node term) {
    return terms.indexOf(term);
  }

  Node term(int slot) {
    return terms.get(slot);
  }

  int slotCount() {
    return terms.size();
  }

  boolean isVariable(int slot) {
    return Var.isVar(terms.get(slot));
  }

  int size() {
    return triples.length;
  }

  /** The slots of a triple's subject, property and object. */
  int[] triple(int index) {
    return triples[index];
  }

  /** A fresh row with the constants' values, and {@link TripleCursor#ANY} for the variables. */
  public int[] newRow() {
    return constants.clone();
  }
}

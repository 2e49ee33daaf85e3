package org.epitome.query.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.Interrupts;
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
      Interrupts.check();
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

  /** The variables that stand as a subject or an object. */
  public List<Var> nodeVariables() {
    return Arrays.stream(triples)
        .flatMap(slots -> Stream.of(terms.get(slots[0]), terms.get(slots[2])))
        .filter(Var::isVar)
        .map(Var::alloc)
        .distinct()
        .toList();
  }

  /** How many nodes the most selective triple of such a variable leaves to try for it. */
  public int reach(Var variable) {
    int slot = slot(variable);
    int least = graph.nodeCount();
    TripleCursor cursor = new TripleCursor(graph);
    for (int[] slots : triples) {
      if (slots[0] == slot || slots[2] == slot) {
        cursor.open(constants[slots[0]], constants[slots[1]], constants[slots[2]]);
        least = Math.min(least, cursor.remaining());
        int property = graph.propertyOfValue(constants[slots[1]]);
        if (property >= 0) {
          least = Math.min(least, graph.endCount(property, slots[0] == slot));
        }
      }
    }
    return least;
  }
}

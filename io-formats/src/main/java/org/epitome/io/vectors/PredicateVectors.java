package org.epitome.io.vectors;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** An embedding: a vector for each predicate of a graph. Immutable. */
public final class PredicateVectors {
  private final List<String> iris;
  private final float[][] vectors;
  private final double[] lengths;

  /** Takes vectors of one size, by IRI without angle brackets. */
  public PredicateVectors(Map<String, float[]> byIri) {
    iris = byIri.keySet().stream().sorted().toList();
    vectors =
        iris.stream().map(iri -> requireNonNull(byIri.get(iri)).clone()).toArray(float[][]::new);
    lengths = Arrays.stream(vectors).mapToDouble(Vectors::length).toArray();
  }

  /** In ascending order; a predicate's place here is its number. */
  public List<String> iris() {
    return iris;
  }

  /** The number of a predicate, or a negative one. */
  public int find(String iri) {
    return Collections.binarySearch(iris, iri);
  }

  public int dimensions() {
    return vectors.length == 0 ? 0 : vectors[0].length;
  }

  public float[] vector(int predicate) {
    return vectors[predicate].clone();
  }

  /** From -1 to 1; 0 if nothing is known of either predicate. */
  public double cosine(int one, int other) {
    double scale = lengths[one] * lengths[other];
    return scale == 0
        ? 0
        : Math.max(-1, Math.min(1, Vectors.dot(vectors[one], vectors[other]) / scale));
  }
}

package org.epitome.api;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.vectors.EmbeddingFolder;
import org.epitome.io.vectors.PredicateVectors;

/**
 * A vector for each predicate of a graph. A method that takes a predicate takes its IRI or a
 * prefixed name, and throws {@link IllegalArgumentException} if the graph does not have it.
 */
public final class Embedding {
  /** The cosine above which predicates count as similar unless the user says otherwise. */
  public static final double DEFAULT_THRESHOLD = 0.5;

  private final PredicateVectors vectors;
  private final Map<String, String> prefixes;
  private final List<String> warnings;

  Embedding(Runs.Done<EmbeddingFolder> done) {
    vectors = done.value().vectors();
    prefixes = done.value().stats().graph().prefixes();
    warnings = done.warnings(done.value().stats().remarks().warnings());
  }

  /** Opens the stored vectors at a path, or at a URI of a Hadoop file system. */
  public static Embedding open(String folder) throws EpitomeException {
    return open(folder, HadoopSettings.standard());
  }

  public static Embedding open(String folder, HadoopSettings hadoop) throws EpitomeException {
    return new Embedding(Runs.Done.earlier(Calls.open(folder, hadoop, EmbeddingFolder::read)));
  }

  /** Whether a text is an IRI or a prefixed name, which is worth knowing before a long run. */
  public static boolean isPredicateName(String text) {
    return PrefixedNames.isWellFormed(text);
  }

  /** The IRIs, in ascending order. */
  public List<String> predicates() {
    return vectors.iris();
  }

  public float[] vector(String predicate) {
    return vectors.vector(number(predicate));
  }

  public double cosine(String one, String other) {
    return vectors.cosine(number(one), number(other));
  }

  /** Each pair of predicates whose cosine is above the threshold, the most similar first. */
  public List<SimilarPair> similar(double threshold) {
    return sorted(
        IntStream.range(0, predicates().size())
            .boxed()
            .flatMap(one -> pairs(one, one + 1, threshold)));
  }

  /** The same for the pairs with one predicate, which stands first in each. */
  public List<SimilarPair> similarTo(String predicate, double threshold) {
    return sorted(pairs(number(predicate), 0, threshold));
  }

  /** What was amiss with pretrained vectors, and what reading found. */
  public List<String> warnings() {
    return warnings;
  }

  PredicateVectors vectors() {
    return vectors;
  }

  private Stream<SimilarPair> pairs(int one, int firstOther, double threshold) {
    List<String> iris = predicates();
    return IntStream.range(firstOther, iris.size())
        .filter(other -> other != one && vectors.cosine(one, other) > threshold)
        .mapToObj(
            other -> new SimilarPair(iris.get(one), iris.get(other), vectors.cosine(one, other)));
  }

  private static List<SimilarPair> sorted(Stream<SimilarPair> pairs) {
    return pairs.sorted(Comparator.comparingDouble(SimilarPair::cosine).reversed()).toList();
  }

  private int number(String name) {
    int number = vectors.find(name);
    if (number >= 0) {
      return number;
    }
    String term = PrefixedNames.expand(name, prefixes);
    number = vectors.find(EmbeddingFolder.iriOf(term));
    if (number < 0) {
      throw new IllegalArgumentException("the graph has no predicate " + term);
    }
    return number;
  }
}

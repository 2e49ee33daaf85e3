package org.epitome.compute.mining.beam;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.Subclasses;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.io.label.NameEndings;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Terms;

/**
 * Orders the labels from the most telling on: the fewer nodes carry a label, the more it says.
 * Between synonyms it prefers the subclass, and then a name that people can read.
 */
public record LabelOrder(int[] ranks) {
  private static final String W3C = "<http://www.w3.org/";

  /** Takes how many nodes carry each label. */
  public static LabelOrder of(Alphabet alphabet, long[] carriers, Subclasses hierarchy) {
    List<String> terms = alphabet.labels();
    NameEndings endings = new NameEndings();
    terms.forEach(endings::add);
    alphabet.properties().forEach(endings::add);
    int[] ancestors = IntStream.range(0, terms.size()).map(hierarchy::ancestors).toArray();
    List<String> names = terms.stream().map(Terms::localName).toList();
    Comparator<Integer> order =
        Comparator.comparing((Integer label) -> !terms.get(label).startsWith("<"))
            .thenComparingLong(label -> carriers[label])
            .thenComparingInt(label -> -ancestors[label])
            .thenComparing(label -> terms.get(label).startsWith(W3C))
            .thenComparing(label -> names.get(label).chars().anyMatch(Character::isDigit))
            .thenComparingInt(label -> -endings.count(terms.get(label)))
            .thenComparingInt(label -> names.get(label).length());
    return new LabelOrder(
        Groups.ranks(
            IntStream.range(0, terms.size()).boxed().sorted(order).mapToInt(i -> i).toArray()));
  }

  public int rank(int label) {
    return ranks[label];
  }

  /** The lower, the more telling the labels of a pattern are. */
  public long rank(Shape shape) {
    return IntStream.range(0, shape.nodeCount()).mapToLong(node -> ranks[shape.label(node)]).sum();
  }

  /** The most telling of some labels, if there is any. */
  public Optional<Integer> best(int[] labels) {
    return Arrays.stream(labels).boxed().min(Comparator.comparingInt(label -> ranks[label]));
  }
}

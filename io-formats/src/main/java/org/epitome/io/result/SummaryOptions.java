package org.epitome.io.result;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epitome.io.term.Vocabulary;

/**
 * What a summary was asked to be.
 *
 * @param kind a label such as {@code typed-strong}. A reader assumes nothing of one it does not
 *     know
 * @param equivalence the class of an equivalence that is not one of Epitome's
 * @param typeProperties the IRIs of those besides rdf:type
 * @param genericProperties the IRIs of those that decide no blocks
 */
public record SummaryOptions(
    String kind,
    Optional<String> equivalence,
    Optional<Integer> depth,
    boolean ignoreTypes,
    Optional<Integer> generalizeTypes,
    Optional<String> saturate,
    boolean extents,
    List<String> typeProperties,
    List<String> genericProperties) {

  /** The same with the IRIs that the graph's prefixes gave to the properties' names. */
  public SummaryOptions withProperties(List<String> types, List<String> generic) {
    return new SummaryOptions(
        kind, equivalence, depth, ignoreTypes, generalizeTypes, saturate, extents, types, generic);
  }

  public boolean isBisimulation() {
    return Set.of("fw", "bw", "fb").contains(kind);
  }

  /** Whether it is one of the kinds that put types first. */
  public boolean isTyped() {
    return Set.of("types", "typed-strong", "typed-weak").contains(kind);
  }

  /** The terms of the properties that give a type, rdf:type first. */
  public Set<String> typeTerms() {
    Set<String> terms = new LinkedHashSet<>(List.of(Vocabulary.TYPE));
    typeProperties.forEach(iri -> terms.add("<" + iri + ">"));
    return terms;
  }

  public boolean isGeneric(String term) {
    return genericProperties.contains(term.substring(1, term.length() - 1));
  }

  /** Whether a block with a typed node holds just the data nodes that have that node's types. */
  public boolean groupsByTypes() {
    return isTyped()
        && generalizeTypes.isEmpty()
        && typeTerms().stream().noneMatch(this::isGeneric);
  }
}

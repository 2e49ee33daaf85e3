package org.epitome.io.profile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.PrefixedNames;

/**
 * A profile's {@code profile.json}, which {@code docs/formats.md} describes.
 *
 * @param fingerprint that of the summary's input
 * @param saturated whether it describes the input's saturation, and not the input itself
 * @param typeProperties the terms of those that give a type, rdf:type first
 * @param subclassProperties the terms of those that give a superclass, rdfs:subClassOf first
 * @param languages those that labels were wanted in
 */
public record ProfileStats(
    Hash128 fingerprint,
    boolean saturated,
    List<String> typeProperties,
    List<String> subclassProperties,
    List<String> languages,
    Optional<TypeHint> typeHint,
    RowCounts rows) {

  /**
   * The evidence that a graph gives its types by a property that the run was not told of.
   *
   * @param subjects how many nodes have that property
   * @param classes its distinct values
   * @param typedNodes how many nodes the run found a type for
   * @param allSubjects how many nodes are the subject of any triple
   */
  public record TypeHint(
      String property, long subjects, long classes, long typedNodes, long allSubjects) {

    /** The property as {@code --type-property} takes it, given the input's prefixes. */
    public String option(Map<String, String> prefixes) {
      String iri = property.substring(1, property.length() - 1);
      String local = iri.substring(Math.max(iri.lastIndexOf('/'), iri.lastIndexOf('#')) + 1);
      return Stream.concat(
              prefixes.keySet().stream().sorted(),
              PrefixedNames.WELL_KNOWN.keySet().stream().sorted())
          .map(prefix -> prefix + ":" + local)
          .filter(name -> PrefixedNames.expand(name, prefixes).equals(property))
          .findFirst()
          .orElse(iri);
    }

    /** The evidence and what to do about it, in one sentence. */
    public String advice(Map<String, String> prefixes) {
      return String.format(
          Locale.ROOT,
          "%,d of %,d subjects have a type, but %,d have %s, with %,d different values;"
              + " if those are classes, summarize again with --type-property %4$s",
          typedNodes,
          allSubjects,
          subjects,
          option(prefixes),
          classes);
    }
  }

  /** The number of rows of each table. */
  public record RowCounts(
      long terms, long labels, long groups, long properties, long values, long subclasses) {}
}

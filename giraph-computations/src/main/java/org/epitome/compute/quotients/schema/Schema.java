package org.epitome.compute.quotients.schema;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;

/** The ends of all schema triples, and the four relations between them. */
public record Schema(
    TermTable terms, Links superClasses, Links superProperties, Links domains, Links ranges) {
  /** With both hierarchies transitive. */
  public Schema closed() {
    return new Schema(terms, superClasses.closure(), superProperties.closure(), domains, ranges);
  }

  public Schema withoutDomainsAndRanges() {
    Links none = Links.none(terms.size());
    return new Schema(terms, superClasses, superProperties, none, none);
  }

  /**
   * One of rdf:type, the four schema properties and the given terms that the schema says something
   * about. Without any, what the rules derive never feeds another rule.
   */
  public Optional<String> mentioned(List<String> furtherTerms) {
    return Stream.of(List.of(Vocabulary.TYPE), Vocabulary.SCHEMA_PROPERTIES, furtherTerms)
        .flatMap(List::stream)
        .filter(term -> terms.find(term) >= 0)
        .findFirst();
  }
}

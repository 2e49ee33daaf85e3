package org.epitome.io.label;

import java.util.Map;
import java.util.Optional;
import org.epitome.io.term.LiteralParts;

/**
 * The labels of some terms.
 *
 * @param literals by term, the literal that was chosen
 */
public record TermLabels(Map<String, String> literals) {
  public static final TermLabels NONE = new TermLabels(Map.of());

  /** The text of a term's label, on one line. A Wikibase property has that of its entity. */
  public Optional<String> of(String term) {
    return literal(term)
        .map(literal -> LiteralParts.of(literal).text().replaceAll("[\\s\\p{Cntrl}]+", " ").strip())
        .filter(text -> !text.isEmpty());
  }

  Optional<String> literal(String term) {
    return Optional.ofNullable(literals.get(term))
        .or(() -> Optional.ofNullable(literals.get(LabelChoice.standIn(term))));
  }
}

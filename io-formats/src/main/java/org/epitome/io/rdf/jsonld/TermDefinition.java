package org.epitome.io.rdf.jsonld;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.epitome.io.rdf.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * What a context says of one term.
 *
 * @param iri or a keyword; null if the term is defined as meaning nothing
 * @param index the property that the keys of an index map are values of
 * @param language null to take the context's; empty for none
 */
record TermDefinition(
    @Nullable String iri,
    boolean isPrefix,
    boolean isProtected,
    boolean isReverse,
    @Nullable String type,
    Set<String> containers,
    @Nullable String index,
    Json.@Nullable Text language,
    @Nullable Scoped scoped) {

  /** How a key is read that no context defines. */
  static final TermDefinition PLAIN =
      new TermDefinition(null, false, false, false, null, Set.of(), null, null, null);

  /** A context that holds where the term is used, and the name of the document that gave it. */
  static final class Scoped {
    final Json context;
    final String origin;

    Scoped(Json context, String origin) {
      this.context = context;
      this.origin = origin;
    }
  }

  boolean has(String container) {
    return containers.contains(container);
  }

  /** Whether a protected term may be defined again like this. */
  boolean meansTheSameAs(TermDefinition other) {
    return meaning().equals(other.meaning());
  }

  private List<@Nullable Object> meaning() {
    return Arrays.asList(
        iri,
        isPrefix,
        isReverse,
        type,
        containers,
        index,
        language == null ? null : language.value(),
        scoped == null ? null : JsonLiterals.canonical(scoped.context));
  }
}

package org.epitome.io.rdf.jsonld;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.problem.SyntaxException;
import org.jspecify.annotations.Nullable;

/** Defines the terms of one local context: "Create Term Definition" of the specification. */
final class TermDefiner {
  private static final Set<String> CONTEXT_KEYS =
      Set.of(
          "@base",
          "@direction",
          "@import",
          "@language",
          "@propagate",
          "@protected",
          "@version",
          "@vocab");
  private static final Set<String> TERM_KEYS =
      Set.of(
          "@id",
          "@reverse",
          "@container",
          "@context",
          "@direction",
          "@index",
          "@language",
          "@nest",
          "@prefix",
          "@protected",
          "@type");
  private static final Set<String> CONTAINERS =
      Set.of("@graph", "@id", "@index", "@language", "@list", "@set", "@type");
  private static final Set<String> COERCIONS = Set.of("@id", "@json", "@none", "@vocab");

  private final ActiveContext context;
  private final Map<String, Json> local;
  private final String origin;
  private final boolean overridesProtected;

  /** False for a term that is being defined. */
  private final Map<String, Boolean> defined = new HashMap<>();

  TermDefiner(
      ActiveContext context, Map<String, Json> local, String origin, boolean overridesProtected) {
    this.context = context;
    this.local = local;
    this.origin = origin;
    this.overridesProtected = overridesProtected;
  }

  /** The value of {@code @language}. Its line is kept only if it is one of the document itself. */
  static Json.Text language(Json value, String origin) throws SyntaxException {
    return value instanceof Json.Null
        ? ActiveContext.NO_LANGUAGE
        : new Json.Text(value.text("@language"), origin.isEmpty() ? value.line() : 0);
  }

  void defineAll() throws SyntaxException {
    for (String term : local.keySet()) {
      if (!CONTEXT_KEYS.contains(term)) {
        define(term);
      }
    }
  }

  private void define(String term) throws SyntaxException {
    Json value = local.get(term);
    if (value == null || defined.getOrDefault(term, false)) {
      return;
    }
    if (defined.put(term, false) != null) {
      throw value.error("the term " + term + " is defined by itself");
    }
    if (term.isEmpty() || (ActiveContext.isKeyword(term) && !term.equals("@type"))) {
      throw value.error("'" + term + "' cannot be defined as a term");
    }
    TermDefinition definition = ActiveContext.isReserved(term) ? null : definition(term, value);
    if (definition != null) {
      TermDefinition earlier = context.term(term);
      if (earlier == null || !earlier.isProtected() || overridesProtected) {
        context.terms.put(term, definition);
      } else if (!earlier.meansTheSameAs(definition)) {
        throw value.error("the protected term " + term + " is defined anew");
      }
    }
    defined.put(term, true);
  }

  /** Null if the term is defined as a keyword to come, and so not at all. */
  private @Nullable TermDefinition definition(String term, Json value) throws SyntaxException {
    boolean simple = value instanceof Json.Text || value instanceof Json.Null;
    Map<String, Json> entries =
        simple ? Map.of("@id", value) : value.members("the definition of " + term).toMap();
    Json reverse = entries.get("@reverse");
    if (!TERM_KEYS.containsAll(entries.keySet())
        || (reverse != null && entries.containsKey("@id"))) {
      throw value.error("the definition of " + term + " cannot have the keys " + entries.keySet());
    }
    Json id = entries.getOrDefault("@id", reverse);
    if (id instanceof Json.Text text && ActiveContext.isReserved(text.value())) {
      return null;
    }
    String iri = id instanceof Json.Null ? null : iri(term, id, value);
    Set<String> containers = containers(entries.get("@container"));
    Json prefix = entries.get("@prefix");
    Json protects = entries.getOrDefault("@protected", local.get("@protected"));
    Json index = entries.get("@index");
    Json language = entries.containsKey("@type") ? null : entries.get("@language");
    Json scoped = entries.get("@context");
    return new TermDefinition(
        iri,
        prefix != null ? prefix.truth("@prefix") : simple && isPrefix(term, iri),
        protects != null && protects.truth("@protected"),
        reverse != null,
        type(entries.get("@type"), containers),
        containers,
        index == null ? null : index.text("@index"),
        language == null ? null : language(language, origin),
        scoped == null ? null : new TermDefinition.Scoped(scoped, origin));
  }

  private static boolean isPrefix(String term, @Nullable String iri) {
    return iri != null
        && term.indexOf(':') < 0
        && term.indexOf('/') < 0
        && (iri.startsWith("_:") || ":/?#[]@".indexOf(iri.charAt(iri.length() - 1)) >= 0);
  }

  private @Nullable String iri(String term, @Nullable Json id, Json definition)
      throws SyntaxException {
    String written = id == null ? term : id.text("the @id of " + term);
    String iri = written.equals(term) ? ownIri(term) : expand(written);
    if (iri != null
        && !ActiveContext.isIriOrBlank(iri)
        && (!ActiveContext.isKeyword(iri) || iri.equals("@context"))) {
      throw definition.error(
          "the term " + term + " is defined as " + iri + ", which is not an IRI");
    }
    return iri;
  }

  /** What a term means whose definition names nothing else. */
  private String ownIri(String term) throws SyntaxException {
    int colon = term.indexOf(':', 1);
    if (colon < 0) {
      return context.vocabulary == null || term.equals("@type") ? term : context.vocabulary + term;
    }
    if (term.startsWith("//", colon + 1)) {
      return term;
    }
    define(term.substring(0, colon));
    String prefix = context.termOrPlain(term.substring(0, colon)).iri();
    return prefix == null ? term : prefix + term.substring(colon + 1);
  }

  /** Expands a name, after defining the terms of this context that it rests on. */
  private @Nullable String expand(String name) throws SyntaxException {
    if (!ActiveContext.isKeyword(name)) {
      define(name);
      int colon = name.indexOf(':', 1);
      if (colon > 0 && !name.startsWith("//", colon + 1)) {
        define(name.substring(0, colon));
      }
    }
    return context.expandName(name);
  }

  private @Nullable String type(@Nullable Json type, Set<String> containers)
      throws SyntaxException {
    if (type == null) {
      return containers.contains("@type") ? "@id" : null;
    }
    String iri = expand(type.text("@type"));
    if (iri == null
        || (ActiveContext.isKeyword(iri) && !COERCIONS.contains(iri))
        || iri.startsWith("_:")) {
      throw type.error("the @type of a term is an IRI, @id, @vocab, @json or @none");
    }
    return iri;
  }

  private static Set<String> containers(@Nullable Json value) throws SyntaxException {
    if (value == null || value instanceof Json.Null) {
      return Set.of();
    }
    Set<String> containers = new HashSet<>();
    for (Json container : value.items()) {
      containers.add(container.text("@container"));
    }
    if (!CONTAINERS.containsAll(containers)
        || (containers.contains("@list") && containers.size() > 1)) {
      throw value.error("there is no such @container as " + containers);
    }
    return containers;
  }
}

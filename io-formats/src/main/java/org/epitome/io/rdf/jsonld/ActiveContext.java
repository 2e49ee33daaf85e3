package org.epitome.io.rdf.jsonld;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * The context that holds at a place in a document. It has only the terms that one local context
 * defined, and asks its parent for the others, so a small context on each of many nodes is cheap.
 * Nothing changes it once its local context is processed.
 */
final class ActiveContext {
  static final Json.Text NO_LANGUAGE = new Json.Text("", 0);

  private static final Set<String> KEYWORDS =
      Set.of(
          ("@base @container @context @direction @graph @id @import @included @index @json"
                  + " @language @list @nest @none @prefix @propagate @protected @reverse @set"
                  + " @type @value @version @vocab")
              .split(" "));
  private static final Pattern KEYWORD_FORM = Pattern.compile("@[a-zA-Z]++");
  private static final int NAMES_REMEMBERED = 1 << 14;

  /** Null for the document's own, against which IRIs are resolved as their terms are made. */
  @Nullable String base;

  @Nullable String vocabulary;
  Json.Text language = NO_LANGUAGE;

  /** What holds again in the next node, if this context does not propagate. */
  @Nullable ActiveContext previous;

  /** The addresses of the contexts that made this one, if nothing else had a part in it. */
  @Nullable List<String> madeOf;

  final Map<String, TermDefinition> terms = new HashMap<>();

  /** What remote and scoped contexts have made of this one. */
  final Map<List<Object>, ActiveContext> derived = new HashMap<>();

  private final @Nullable ActiveContext parent;
  private final Map<String, String> names = new HashMap<>();

  ActiveContext() {
    this.parent = null;
    this.madeOf = List.of();
  }

  ActiveContext(ActiveContext parent) {
    this.parent = parent;
    this.base = parent.base;
    this.vocabulary = parent.vocabulary;
    this.language = parent.language;
    this.previous = parent.previous;
  }

  static boolean isKeyword(@Nullable String text) {
    return text != null && text.startsWith("@") && KEYWORDS.contains(text);
  }

  /** Whether a text is set aside for keywords to come, and so means nothing. */
  static boolean isReserved(String text) {
    return text.startsWith("@") && !isKeyword(text) && KEYWORD_FORM.matcher(text).matches();
  }

  static boolean isIriOrBlank(String text) {
    return Iris.hasScheme(text) || text.startsWith("_:");
  }

  @Nullable TermDefinition term(String name) {
    for (ActiveContext layer = this; layer != null; layer = layer.parent) {
      TermDefinition found = layer.terms.get(name);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  TermDefinition termOrPlain(@Nullable String name) {
    return name == null
        ? TermDefinition.PLAIN
        : requireNonNullElse(term(name), TermDefinition.PLAIN);
  }

  boolean hasProtectedTerm() {
    for (ActiveContext layer = this; layer != null; layer = layer.parent) {
      for (String name : layer.terms.keySet()) {
        if (termOrPlain(name).isProtected()) {
          return true;
        }
      }
    }
    return false;
  }

  /** What a key stands for. Keys repeat, so the answers are kept. */
  @Nullable String expandKey(String key) {
    return names.size() < NAMES_REMEMBERED
        ? names.computeIfAbsent(key, this::expandName)
        : expandName(key);
  }

  /** What a name of the vocabulary stands for, or null if nothing. It may be relative. */
  @Nullable String expandName(String name) {
    if (isKeyword(name) || isReserved(name)) {
      return isKeyword(name) ? name : null;
    }
    TermDefinition term = term(name);
    if (term != null) {
      return term.iri();
    }
    String absolute = absolute(name);
    return absolute != null ? absolute : vocabulary == null ? name : vocabulary + name;
  }

  /** What a class or a datatype stands for, or null if nothing. */
  @Nullable String expandType(String type) {
    String name = expandKey(type);
    return name == null || isKeyword(name) ? name : resolved(name);
  }

  /** What the name of a node stands for, or null if nothing. */
  @Nullable String expandId(String id) {
    if (isKeyword(id) || isReserved(id)) {
      return null;
    }
    String absolute = absolute(id);
    return absolute != null ? absolute : resolved(id);
  }

  private String resolved(String iri) {
    return base == null || iri.startsWith("_:") ? iri : Iris.resolve(base, iri);
  }

  /** A blank node, an absolute IRI, or a prefixed name written out; otherwise null. */
  private @Nullable String absolute(String text) {
    int colon = text.indexOf(':', 1);
    if (colon < 0) {
      return null;
    }
    if (text.startsWith("_:") || text.startsWith("//", colon + 1)) {
      return isIriOrBlank(text) ? text : null;
    }
    TermDefinition prefix = term(text.substring(0, colon));
    if (prefix != null && prefix.isPrefix() && prefix.iri() != null) {
      return prefix.iri() + text.substring(colon + 1);
    }
    return Iris.hasScheme(text) ? text : null;
  }
}

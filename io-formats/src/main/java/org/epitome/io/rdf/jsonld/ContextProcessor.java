package org.epitome.io.rdf.jsonld;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;

/** Applies local contexts to active ones: "Context Processing" of the specification. */
final class ContextProcessor {
  private static final int DEEPEST_REFERENCE = 32;

  /** Why a context applies. */
  enum Scope {
    /** It is written in a node, or is that of a key in a map of types. */
    NODE,
    /** It is that of a property, and may define protected terms anew. */
    PROPERTY,
    /** It is that of a type, and ends at the next node. */
    TYPE
  }

  private interface Derivation {
    ActiveContext derive() throws SyntaxException;
  }

  private final ContextFiles files;
  private final SharedContexts shared;
  private final RiotOutput output;
  private final ActiveContext initial = new ActiveContext();
  private final Deque<String> references = new ArrayDeque<>();

  /** How often a context has warned in this file, or used its base. */
  private int usesOfFile;

  ContextProcessor(Document document, SharedContexts shared, RiotOutput output) {
    this.shared = shared;
    this.files = new ContextFiles(document);
    this.output = output;
  }

  ActiveContext initial() {
    return initial;
  }

  /** Applies the {@code @context} of a node in the document. */
  ActiveContext embedded(ActiveContext active, Json local) throws SyntaxException {
    return apply(active, local, "", Scope.NODE);
  }

  /** Applies the context that a term has, if it has one. */
  ActiveContext scoped(ActiveContext active, TermDefinition term, Scope scope)
      throws SyntaxException {
    TermDefinition.Scoped scoped = term.scoped();
    return scoped == null
        ? active
        : once(
            active,
            List.of(scoped, scope),
            () -> {
              try {
                return apply(active, scoped.context, scoped.origin, scope);
              } catch (SyntaxException e) {
                throw scoped.origin.isEmpty() ? e : inContext(scoped.origin, e, 0);
              }
            });
  }

  private static ActiveContext once(ActiveContext active, List<Object> key, Derivation derivation)
      throws SyntaxException {
    ActiveContext derived = active.derived.get(key);
    if (derived == null) {
      derived = derivation.derive();
      active.derived.put(key, derived);
    }
    return derived;
  }

  private ActiveContext apply(ActiveContext active, Json local, String origin, Scope scope)
      throws SyntaxException {
    Json propagate =
        local instanceof Json.Members members ? members.toMap().get("@propagate") : null;
    boolean propagates = propagate == null ? scope != Scope.TYPE : propagate.truth("@propagate");
    ActiveContext result = active;
    for (Json item : local.items()) {
      if (item instanceof Json.Null) {
        if (scope != Scope.PROPERTY && result.hasProtectedTerm()) {
          throw item.error("a context with protected terms cannot be set to null");
        }
        result = initial;
      } else if (item instanceof Json.Text reference) {
        result = referred(result, reference, origin, scope);
      } else {
        result = defined(result, imported(item.members("a context"), origin), origin, scope);
      }
    }
    if (!propagates) {
      result = new ActiveContext(result);
      result.previous = requireNonNullElse(active.previous, active);
    }
    return result;
  }

  private ActiveContext referred(
      ActiveContext active, Json.Text reference, String origin, Scope scope)
      throws SyntaxException {
    String name = ContextFiles.nameOf(reference.value(), origin);
    if (references.contains(name) || references.size() == DEEPEST_REFERENCE) {
      throw reference.error("the contexts refer to each other without end");
    }
    Derivation loading =
        () -> {
          references.push(name);
          try {
            return apply(active, files.load(name), name, scope);
          } catch (IOException e) {
            throw inContext(name, e, reference.line());
          } finally {
            references.pop();
          }
        };
    return once(
        active,
        List.of(name, scope),
        scope == Scope.NODE && references.isEmpty()
            ? () -> onceForAllFiles(active, name, loading)
            : loading);
  }

  private ActiveContext onceForAllFiles(ActiveContext active, String name, Derivation loading)
      throws SyntaxException {
    if (active.madeOf == null) {
      return loading.derive();
    }
    List<String> addresses = new ArrayList<>(active.madeOf);
    addresses.add(files.addressOf(name));
    ActiveContext known = shared.find(addresses);
    if (known != null) {
      return known;
    }
    int usesBefore = usesOfFile;
    ActiveContext made = loading.derive();
    return usesOfFile == usesBefore && made.previous == null ? shared.share(addresses, made) : made;
  }

  private static SyntaxException inContext(String name, IOException cause, int line) {
    String what =
        cause instanceof SyntaxException syntax
            ? syntax.toProblem(name, "").toString()
            : name + ": " + cause.getMessage();
    return new SyntaxException(line, 0, "the context " + what);
  }

  /** The entries of a context, after those that it imports. */
  private Map<String, Json> imported(Json.Members local, String origin) throws SyntaxException {
    Map<String, Json> entries = local.toMap();
    Json reference = entries.get("@import");
    if (reference == null) {
      return entries;
    }
    String name = ContextFiles.nameOf(reference.text("@import"), origin);
    try {
      Map<String, Json> all = files.load(name).members("an imported context").toMap();
      if (all.containsKey("@import")) {
        throw new IOException("it is imported, and so cannot import another");
      }
      all.putAll(entries);
      return all;
    } catch (IOException e) {
      throw inContext(name, e, reference.line());
    }
  }

  private ActiveContext defined(
      ActiveContext active, Map<String, Json> local, String origin, Scope scope)
      throws SyntaxException {
    ActiveContext result = new ActiveContext(active);
    Json base = local.get("@base");
    if (base != null && references.isEmpty()) {
      result.base = base instanceof Json.Null ? null : absolute(active, base.text("@base"));
    }
    Json vocabulary = local.get("@vocab");
    if (vocabulary != null) {
      String name =
          vocabulary instanceof Json.Null ? null : result.expandName(vocabulary.text("@vocab"));
      result.vocabulary = name == null || name.startsWith("_:") ? name : absolute(result, name);
    }
    Json language = local.get("@language");
    if (language != null) {
      result.language = TermDefiner.language(language, origin);
    }
    if (local.get("@direction") instanceof Json.Text direction) {
      usesOfFile++;
      output.warn(Warning.DROPPED_VALUE, "a @direction", origin.isEmpty() ? direction.line() : 0);
    }
    new TermDefiner(result, local, origin, scope == Scope.PROPERTY).defineAll();
    return result;
  }

  private String absolute(ActiveContext context, String iri) {
    usesOfFile += Iris.hasScheme(iri) ? 0 : 1;
    RiotProfile terms = output.profile();
    return terms.resolve(requireNonNullElse(context.base, terms.getBaseURI()), iri);
  }
}

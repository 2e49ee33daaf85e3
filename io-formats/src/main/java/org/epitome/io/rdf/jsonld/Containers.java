package org.epitome.io.rdf.jsonld;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.jsonld.ContextProcessor.Scope;
import org.epitome.io.rdf.jsonld.Expanded.Resource;
import org.epitome.io.rdf.problem.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link Expander} that a term's {@code @container} directs: lists, graphs and maps.
 */
final class Containers {
  private final Expander expander;
  private final ContextProcessor contexts;

  Containers(Expander expander, ContextProcessor contexts) {
    this.expander = expander;
    this.contexts = contexts;
  }

  /** The values of a property, read as its container says. */
  @Nullable List<Expanded> values(ActiveContext context, String key, Json json)
      throws SyntaxException {
    TermDefinition term = context.termOrPlain(key);
    List<Expanded> values;
    if ("@json".equals(term.type())) {
      values = List.of(JsonLiterals.of(json, "@json", ActiveContext.NO_LANGUAGE));
    } else if (json instanceof Json.Members map && term.has("@language")) {
      values = languageMap(context, map);
    } else if (json instanceof Json.Members map
        && (term.has("@index") || term.has("@id") || term.has("@type"))) {
      values = indexMap(context, key, map);
    } else {
      values = expander.expand(context, key, json, false);
    }
    if (values == null) {
      return null;
    }
    if (term.has("@list")) {
      boolean isList =
          json instanceof Json.Members
              && values.size() == 1
              && values.get(0) instanceof Expanded.Sequence;
      return isList ? values : List.of(new Expanded.Sequence(values, json.line()));
    }
    if (term.has("@graph") && !term.has("@id") && !term.has("@index")) {
      return values.stream().<Expanded>map(value -> Resource.graphOf(value, json.line())).toList();
    }
    return values;
  }

  private List<Expanded> languageMap(ActiveContext context, Json.Members map)
      throws SyntaxException {
    List<Expanded> values = new ArrayList<>();
    for (Map.Entry<String, Json> entry : expander.entries(map).entrySet()) {
      String tag = "@none".equals(context.expandKey(entry.getKey())) ? "" : entry.getKey();
      for (Json item : entry.getValue().items()) {
        if (!(item instanceof Json.Null)) {
          values.add(
              new Expanded.Value(item.text("a value in a language map"), null, tag, item.line()));
        }
      }
    }
    return values;
  }

  private List<Expanded> indexMap(ActiveContext context, String key, Json.Members map)
      throws SyntaxException {
    TermDefinition term = context.termOrPlain(key);
    List<Expanded> values = new ArrayList<>();
    for (Map.Entry<String, Json> entry : expander.entries(map).entrySet()) {
      Json.Text index = new Json.Text(entry.getKey(), entry.getValue().line());
      ActiveContext inner =
          term.has("@index") ? context : requireNonNullElse(context.previous, context);
      if (term.has("@type")) {
        inner = contexts.scoped(inner, inner.termOrPlain(index.value()), Scope.NODE);
      }
      for (Expanded found : Expander.orEmpty(expander.expand(inner, key, entry.getValue(), true))) {
        boolean isGraph = found instanceof Resource node && node.graph != null && node.isBare();
        Expanded value =
            term.has("@graph") && !isGraph ? Resource.graphOf(found, index.line()) : found;
        if (!"@none".equals(context.expandName(index.value()))) {
          applyIndex(context, term, index, value);
        }
        values.add(value);
      }
    }
    return values;
  }

  /** Says of a value what the key under which it stands in a map says. */
  private void applyIndex(
      ActiveContext context, TermDefinition term, Json.Text index, Expanded value)
      throws SyntaxException {
    String property = term.index();
    if (term.has("@index") && property == null) {
      return;
    }
    if (!(value instanceof Resource node)) {
      throw index.error("only a node can stand under the key " + index.value());
    }
    if (property != null) {
      String iri = context.expandKey(property);
      if (iri == null || !ActiveContext.isIriOrBlank(iri)) {
        throw index.error("the @index " + property + " is not a property");
      }
      node.values(iri).addAll(0, Expander.orEmpty(expander.scalar(context, property, index)));
    } else if (term.has("@type")) {
      String type = context.expandType(index.value());
      if (expander.isUsable(type, index.value(), index)) {
        node.types = Stream.concat(Stream.of(type), node.types.stream()).toList();
      }
    } else if (node.id == null) {
      node.id = context.expandId(index.value());
    }
  }
}

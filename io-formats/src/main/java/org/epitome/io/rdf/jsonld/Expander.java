package org.epitome.io.rdf.jsonld;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.jsonld.ContextProcessor.Scope;
import org.epitome.io.rdf.jsonld.Expanded.Resource;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.riot.RiotOutput;
import org.jspecify.annotations.Nullable;

/**
 * Applies the contexts to a document: "Expansion" of the specification. Where that drops something,
 * this warns. A method that returns null has found nothing, which is not the same as an empty list.
 */
final class Expander {
  private static final Set<String> VALUE_KEYS =
      Set.of("@value", "@type", "@language", "@direction", "@index");

  /** The value of a keyword, with the context that holds for it. */
  private record Given(Json json, ActiveContext context) {}

  /** What the keys of one object have given so far. */
  private record Parts(
      Resource node, Map<String, Given> keywords, List<String> types, ActiveContext typeContext) {
    @Nullable Json get(String keyword) {
      Given given = keywords.get(keyword);
      return given == null ? null : given.json();
    }

    boolean hasOnly(Set<String> allowed) {
      return node.isBare() && allowed.containsAll(keywords.keySet());
    }
  }

  private final ContextProcessor contexts;
  private final Containers containers;
  private final RiotOutput output;

  Expander(Document document, SharedContexts shared, RiotOutput output) {
    this.contexts = new ContextProcessor(document, shared, output);
    this.containers = new Containers(this, contexts);
    this.output = output;
  }

  /** The nodes at the top of a document. */
  Expanded.Content of(Json document) throws SyntaxException {
    if (document instanceof Json.Array) {
      return graph(contexts.initial(), document);
    }
    List<Expanded> top = nodes(contexts.initial(), document);
    if (top.size() == 1
        && top.get(0) instanceof Resource only
        && only.id == null
        && only.isBare()
        && only.graph != null) {
      return only.graph;
    }
    return visitor -> visitAll(top, visitor);
  }

  private Expanded.Content graph(ActiveContext context, Json json) {
    return visitor -> {
      for (Json item : json.items()) {
        List<Expanded> nodes = List.of();
        try {
          nodes = nodes(context, item);
        } catch (SyntaxException e) {
          output.reject(e.orAt(item.line(), 0), "(the node of line " + item.line() + ")");
        }
        visitAll(nodes, visitor);
      }
    };
  }

  private static void visitAll(List<Expanded> nodes, Expanded.Visitor visitor) throws IOException {
    for (Expanded node : nodes) {
      visitor.visit(node);
    }
  }

  /** Expands what no property points to. Only nodes of which something is said mean anything. */
  private List<Expanded> nodes(ActiveContext context, Json json) throws SyntaxException {
    List<Expanded> nodes = new ArrayList<>();
    for (Json item : json.items()) {
      for (Expanded found : orEmpty(expand(context, null, item, false))) {
        if (!(found instanceof Resource node)) {
          dropped("a value without a property", item);
        } else if (!node.isBare() || node.graph != null) {
          nodes.add(node);
        }
      }
    }
    return nodes;
  }

  static List<Expanded> orEmpty(@Nullable List<Expanded> values) {
    return values == null ? List.of() : values;
  }

  private void dropped(String what, Json where) {
    output.warn(Warning.DROPPED_VALUE, what, where.line());
  }

  @Nullable List<Expanded> expand(
      ActiveContext context, @Nullable String key, Json json, boolean inMap)
      throws SyntaxException {
    if (json instanceof Json.Null) {
      return null;
    }
    if (json instanceof Json.Members object) {
      return object(context, key, object, inMap);
    }
    TermDefinition term = context.termOrPlain(key);
    if (!(json instanceof Json.Array)) {
      return scalar(contexts.scoped(context, term, Scope.PROPERTY), key, json);
    }
    List<Expanded> all = new ArrayList<>();
    for (Json item : json.items()) {
      List<Expanded> values = orEmpty(expand(context, key, item, inMap));
      if (item instanceof Json.Array && term.has("@list")) {
        all.add(new Expanded.Sequence(values, item.line()));
      } else {
        all.addAll(values);
      }
    }
    return all;
  }

  @Nullable List<Expanded> scalar(ActiveContext context, @Nullable String key, Json json)
      throws SyntaxException {
    TermDefinition term = context.termOrPlain(key);
    String type = term.type();
    if (json instanceof Json.Text text && ("@id".equals(type) || "@vocab".equals(type))) {
      String id =
          "@id".equals(type) ? context.expandId(text.value()) : context.expandType(text.value());
      return isUsable(id, text.value(), json) ? List.of(new Resource(id, json.line())) : null;
    }
    Json.Text language = requireNonNullElse(term.language(), context.language);
    return List.of(JsonLiterals.of(json, ActiveContext.isKeyword(type) ? null : type, language));
  }

  boolean isUsable(@Nullable String iri, String written, Json where) {
    boolean usable = iri != null && !ActiveContext.isKeyword(iri);
    if (!usable) {
      dropped("what is called " + written, where);
    }
    return usable;
  }

  private @Nullable List<Expanded> object(
      ActiveContext outer, @Nullable String key, Json.Members object, boolean inMap)
      throws SyntaxException {
    Map<String, Json> entries = entries(object);
    ActiveContext context =
        outer.previous == null || inMap || isNoNewNode(outer, entries) ? outer : outer.previous;
    context = contexts.scoped(context, outer.termOrPlain(key), Scope.PROPERTY);
    Json local = entries.get("@context");
    if (local != null) {
      context = contexts.embedded(context, local);
    }
    Parts parts =
        new Parts(new Resource(null, object.line()), new HashMap<>(), new ArrayList<>(0), context);
    gather(withTypeScopes(context, entries), entries, parts);
    if (parts.get("@value") != null) {
      return value(parts, object);
    }
    for (String container : List.of("@list", "@set")) {
      Given content = parts.keywords().get(container);
      if (content != null) {
        if (!parts.hasOnly(Set.of(container, "@index"))) {
          throw object.error("an object with " + container + " can have only @index besides");
        }
        List<Expanded> items = expand(content.context(), key, content.json(), false);
        return container.equals("@set")
            ? items
            : List.of(new Expanded.Sequence(orEmpty(items), object.line()));
      }
    }
    return node(parts);
  }

  Map<String, Json> entries(Json.Members object) {
    Map<String, Json> entries = object.toMap();
    if (entries.size() < object.all().size()) {
      Set<String> later = new HashSet<>();
      for (Json.Member member : Lists.reverse(object.all())) {
        if (!later.add(member.key())) {
          dropped("the value of the repeated key \"" + member.key() + "\"", member.value());
        }
      }
    }
    return entries;
  }

  /** A type's context still holds in a literal, and in a mere reference to a node. */
  private static boolean isNoNewNode(ActiveContext context, Map<String, Json> entries) {
    return entries.keySet().stream()
        .map(context::expandKey)
        .anyMatch(name -> "@value".equals(name) || ("@id".equals(name) && entries.size() == 1));
  }

  private ActiveContext withTypeScopes(ActiveContext context, Map<String, Json> entries)
      throws SyntaxException {
    Map<String, Json> types = new TreeMap<>();
    entries.forEach(
        (key, value) -> {
          if ("@type".equals(context.expandKey(key))) {
            types.put(key, value);
          }
        });
    ActiveContext result = context;
    for (Json value : types.values()) {
      Set<String> names = new TreeSet<>();
      for (Json type : value.items()) {
        names.add(type.text("@type"));
      }
      for (String name : names) {
        result = contexts.scoped(result, context.termOrPlain(name), Scope.TYPE);
      }
    }
    return result;
  }

  private void gather(ActiveContext context, Map<String, Json> entries, Parts parts)
      throws SyntaxException {
    List<Map.Entry<String, Json>> nests = new ArrayList<>(0);
    for (Map.Entry<String, Json> entry : entries.entrySet()) {
      String name = context.expandKey(entry.getKey());
      if ("@nest".equals(name)) {
        nests.add(entry);
      } else if (name != null && ActiveContext.isKeyword(name)) {
        keyword(context, name, entry.getValue(), parts);
      } else {
        property(context, entry, parts.node(), false);
      }
    }
    for (Map.Entry<String, Json> nest : nests) {
      ActiveContext inner =
          contexts.scoped(context, context.termOrPlain(nest.getKey()), Scope.PROPERTY);
      for (Json nested : nest.getValue().items()) {
        gather(inner, entries(nested.members("what is under @nest")), parts);
      }
    }
  }

  private void keyword(ActiveContext context, String keyword, Json json, Parts parts)
      throws SyntaxException {
    Resource node = parts.node();
    switch (keyword) {
      case "@context" -> {
        return;
      }
      case "@type" -> {
        for (Json type : json.items()) {
          String iri = parts.typeContext().expandType(type.text("@type"));
          if ("@json".equals(iri) || isUsable(iri, type.text("@type"), type)) {
            parts.types().add(iri);
          }
        }
      }
      case "@graph" -> node.graph = graph(context, json);
      case "@included" ->
          node.included =
              Stream.concat(node.included.stream(), nodes(context, json).stream()).toList();
      case "@reverse" -> {
        Map<String, Json> entries = entries(json.members("@reverse"));
        Json local = entries.remove("@context");
        ActiveContext inner = requireNonNullElse(context.previous, context);
        inner = local == null ? inner : contexts.embedded(inner, local);
        for (Map.Entry<String, Json> entry : entries.entrySet()) {
          property(inner, entry, node, true);
        }
      }
      case "@id", "@value", "@language", "@direction", "@index", "@list", "@set" -> {}
      default -> {
        dropped("the misplaced " + keyword, json);
        return;
      }
    }
    if (parts.keywords().put(keyword, new Given(json, context)) != null
        && !keyword.equals("@type")
        && !keyword.equals("@included")) {
      throw json.error("two keys of one object stand for " + keyword);
    }
  }

  private @Nullable List<Expanded> value(Parts parts, Json object) throws SyntaxException {
    Json value = requireNonNull(parts.get("@value"));
    Json language = parts.get("@language");
    String type = parts.types().isEmpty() ? null : parts.types().get(0);
    if (!parts.hasOnly(VALUE_KEYS)
        || parts.types().size() > 1
        || (type != null && type.startsWith("_:"))) {
      throw object.error("an object with @value can have only a datatype or a language besides");
    }
    if (value instanceof Json.Null && !"@json".equals(type)) {
      return null;
    }
    if (language != null && (type != null || !(value instanceof Json.Text))) {
      throw language.error("only a string without a @type can have a @language");
    }
    if (parts.get("@direction") instanceof Json.Text direction) {
      dropped("a @direction", direction);
    }
    return List.of(
        JsonLiterals.of(
            value,
            type,
            language == null ? ActiveContext.NO_LANGUAGE : TermDefiner.language(language, "")));
  }

  private @Nullable List<Expanded> node(Parts parts) throws SyntaxException {
    Resource node = parts.node();
    if (parts.get("@language") != null && parts.hasOnly(Set.of("@language"))) {
      return null;
    }
    node.types = List.copyOf(parts.types());
    Given id = parts.keywords().get("@id");
    if (id != null) {
      String written = id.json().text("@id");
      node.id = id.context().expandId(written);
      if (!isUsable(node.id, written, id.json())) {
        return null;
      }
    }
    return List.of(node);
  }

  private void property(
      ActiveContext context, Map.Entry<String, Json> entry, Resource node, boolean reversed)
      throws SyntaxException {
    String key = entry.getKey();
    Json json = entry.getValue();
    String iri = context.expandKey(key);
    if (iri == null || !ActiveContext.isIriOrBlank(iri)) {
      if (ActiveContext.isKeyword(iri)) {
        throw json.error(key + " cannot stand under @reverse");
      }
      if (context.term(key) == null) {
        output.warn(Warning.UNDEFINED_TERM, '"' + key + '"', json.line());
      }
      return;
    }
    List<Expanded> values = containers.values(context, key, json);
    if (values == null) {
      return;
    }
    if (context.termOrPlain(key).isReverse() == reversed) {
      node.values(iri).addAll(values);
    } else if (values.stream().allMatch(Resource.class::isInstance)) {
      values.forEach(subject -> node.subjects(iri).add(subject));
    } else {
      throw json.error("the reverse property " + key + " can have only nodes as its values");
    }
  }
}

package org.epitome.io.rdf.files;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes valid JSON-LD that uses contexts, containers and keywords in random combinations. */
final class RandomJsonLd {
  private static final String CONTEXT =
      """
      {'@version': 1.1, '@vocab': 'http://v/', '@base': 'http://b/c/d', '@language': 'en',
       'id': '@id', 'type': '@type', 'nest': '@nest', 'value': '@value', 'none': '@none',
       'plain': 'e:plain', 'e': 'http://e/', 'f': {'@id': 'http://f/x', '@prefix': true}, 'nothing': null,
       'ref': {'@type': '@id'}, 'word': {'@type': '@vocab'}, 'e:typed': {'@type': 'e:D'},
       'german': {'@language': 'de'}, 'bare': {'@language': null}, 'json': {'@type': '@json'},
       'list': {'@container': '@list'}, 'set': {'@container': '@set'}, 'back': {'@reverse': 'e:forth'},
       'languages': {'@container': '@language'}, 'indexed': {'@container': '@index'},
       'byName': {'@container': '@index', '@index': 'ref'}, 'byId': {'@container': '@id'},
       'byType': {'@container': '@type'}, 'graph': {'@container': '@graph'},
       'graphs': {'@container': ['@graph', '@id']},
       'scoped': {'@context': {'@vocab': 'http://scoped/', 'plain': 'e:inScope'}},
       'once': {'@context': {'@propagate': false, 'plain': 'e:once'}},
       'Scoping': {'@context': {'plain': {'@id': 'e:ofType', '@type': '@id'}, '@language': 'fr'}}}
      """;

  private final Random random;

  RandomJsonLd(long seed) {
    this.random = new Random(seed);
  }

  String document() {
    String body = random.nextBoolean() ? "'@graph': [" + some(() -> node(3)) + "]" : entries(3);
    return ("{'@context': " + CONTEXT + (body.isEmpty() ? "" : ", " + body) + "}")
        .replace('\'', '"');
  }

  private String one(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String some(Supplier<String> item) {
    return Stream.generate(item).limit(random.nextInt(4)).collect(Collectors.joining(", "));
  }

  private String id() {
    return one("'a'", "'../b'", "'#c'", "'e:d'", "'f:g'", "'_:x'", "'_:y'", "'urn:z'", "'plain'");
  }

  private String node(int depth) {
    return "{" + entries(depth) + "}";
  }

  private String entries(int depth) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (int i = random.nextInt(depth <= 0 ? 1 : 5); i > 0; i--) {
      String key =
          one(
              "plain other e:typed f:p ref word german bare json nothing list set back languages indexed byName byId byType graph graphs scoped once nest @reverse @included @graph"
                  .split(" "));
      if (!key.equals("@reverse") || !entries.containsKey("back")) { // Titanium refuses that order.
        entries.put(key, valueOf(key, depth - 1));
      }
    }
    if (random.nextBoolean()) {
      entries.put(one("id", "@id"), id());
    }
    if (random.nextInt(3) == 0) {
      entries.put(
          one("type", "@type"), one("'T'", "'Scoping'", "['_:x', 'e:T']", "['T', 'Scoping']"));
    }
    return entries.entrySet().stream()
        .map(entry -> "'" + entry.getKey() + "': " + entry.getValue())
        .collect(Collectors.joining(", "));
  }

  private String valueOf(String key, int depth) {
    return switch (key) {
      case "ref", "word" -> "[" + some(this::id) + "]";
      case "json" -> one("{'b': [1.0, null], 'a': 'x'}", "null", "[]");
      case "languages" -> "{'de': ['x', null], 'none': 'y', 'en-GB': 'z'}";
      case "indexed" -> "{'k': [" + value(-1) + ", {'other': " + value(depth) + "}]}";
      case "byName", "byId", "graphs" ->
          "{" + id() + ": " + node(depth) + ", 'none': " + node(depth) + "}";
      case "byType" -> "{'Scoping': " + node(depth) + ", 'T': " + id() + "}";
      case "back", "graph" -> "[" + some(() -> node(depth)) + "]";
      case "@graph", "@included" -> "[{'type': 'T', 'set': " + value(depth) + "}]";
      case "@reverse" -> "{'other': " + node(depth) + ", 'back': " + node(depth) + "}";
      case "nest" -> "{'other': " + value(depth) + "}";
      default -> value(depth);
    };
  }

  private String value(int depth) {
    return switch (random.nextInt(depth < 0 ? 2 : 7)) {
      case 0 -> one("'text'", "1", "-2.50", "3.0", "1e21", "true", "null", "0.1e-7");
      case 1 ->
          one(
              "{'value': 'v'}",
              "{'@value': 5, 'type': 'e:D'}",
              "{'@value': 'v', '@language': 'it'}",
              "{'@value': null}");
      case 2 -> "[" + some(() -> value(depth - 1)) + "]";
      case 3 -> "{'@list': [" + some(() -> value(depth - 1)) + "]}";
      case 4 ->
          "{'@context': {'other': 'e:local', '@base': 'sub/'}, 'other': "
              + value(depth - 1)
              + ", 'id': 'n'}";
      default -> node(depth);
    };
  }
}

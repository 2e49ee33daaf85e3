package org.epitome.io.pattern;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.epitome.io.rdf.text.PlainText;
import org.epitome.io.storage.Location;

/** The JSON form of patterns, which {@code docs/mining.md} describes. */
public final class PatternJson {
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern PLACE = Pattern.compile("at line \\d+ column \\d+");

  private PatternJson() {}

  /** Reads a file that holds one pattern. */
  public static GraphPattern read(Location file) throws InputException {
    try (InputStream in = file.open()) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException(file + ": too large for a pattern");
      }
      return parse(PlainText.decode(bytes, file.toString()));
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }

  /** Throws {@link IllegalArgumentException}, worded for a user, if the text is no pattern. */
  public static GraphPattern parse(String text) {
    JsonReader reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    try {
      JsonElement json = JsonParser.parseReader(reader);
      if (!json.isJsonNull() && reader.peek() != JsonToken.END_DOCUMENT) {
        throw new IllegalArgumentException("text follows the pattern");
      }
      return pattern(json);
    } catch (JsonParseException | IOException e) {
      Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
      throw new IllegalArgumentException(
          "not valid JSON" + (place.find() ? " " + place.group() : ""), e);
    }
  }

  /** Reads {@code nodes} and {@code edges}, and ignores any other field. */
  public static GraphPattern pattern(JsonElement json) {
    if (!(json instanceof JsonObject object
        && object.get("nodes") instanceof JsonArray nodes
        && object.get("edges") instanceof JsonArray edges)) {
      throw new IllegalArgumentException(
          "a pattern is {\"nodes\": [LABEL, ...], \"edges\": [[FROM, PROPERTY, TO], ...]}");
    }
    return new GraphPattern(list(nodes, PatternJson::label), list(edges, PatternJson::edge));
  }

  private static String label(JsonElement json) {
    if (json instanceof JsonPrimitive label && label.isString()) {
      return label.getAsString();
    }
    throw new IllegalArgumentException("a label is an IRI in quotes, not " + json);
  }

  private static GraphPattern.Edge edge(JsonElement json) {
    if (json instanceof JsonArray edge && edge.size() == 3) {
      return new GraphPattern.Edge(index(edge.get(0)), label(edge.get(1)), index(edge.get(2)));
    }
    throw new IllegalArgumentException("an edge is [FROM, PROPERTY, TO], not " + json);
  }

  private static int index(JsonElement json) {
    if (json.toString().matches("-?\\d{1,9}")) {
      return json.getAsInt();
    }
    throw new IllegalArgumentException("an edge names a node by its index, not by " + json);
  }

  /** Reads what {@link #toJson(MatchedPattern)} writes. */
  static MatchedPattern matched(JsonElement json) {
    GraphPattern pattern = pattern(json);
    JsonObject object = json.getAsJsonObject();
    return new MatchedPattern(
        pattern,
        list(field(object, "nodeMatches"), JsonElement::getAsLong),
        list(field(object, "nodeExamples"), terms -> list(terms, JsonElement::getAsString)),
        list(field(object, "edgeMatches"), JsonElement::getAsLong),
        field(object, "baseNodes").getAsLong(),
        field(object, "baseEdges").getAsLong(),
        field(object, "support").getAsDouble());
  }

  static JsonElement field(JsonElement object, String name) {
    JsonElement value = object.getAsJsonObject().get(name);
    if (value == null) {
      throw new IllegalArgumentException("the field " + name + " is missing");
    }
    return value;
  }

  public static <T> List<T> list(JsonElement array, Function<JsonElement, T> reader) {
    return array.getAsJsonArray().asList().stream().map(reader).toList();
  }

  public static JsonObject toJson(GraphPattern pattern) {
    JsonArray edges = new JsonArray();
    for (GraphPattern.Edge edge : pattern.edges()) {
      JsonArray triple = new JsonArray();
      triple.add(edge.from());
      triple.add(edge.property());
      triple.add(edge.to());
      edges.add(triple);
    }
    JsonObject json = new JsonObject();
    json.add("nodes", strings(pattern.nodes()));
    json.add("edges", edges);
    return json;
  }

  public static String oneLine(MatchedPattern matched) {
    return toJson(matched).toString();
  }

  public static JsonObject toJson(MatchedPattern matched) {
    JsonObject json = toJson(matched.pattern());
    json.addProperty("summary", matched.isSummary());
    json.addProperty("baseNodes", matched.baseNodes());
    json.addProperty("baseEdges", matched.baseEdges());
    json.addProperty("support", matched.support());
    json.add("nodeMatches", numbers(matched.nodeMatches()));
    json.add("edgeMatches", numbers(matched.edgeMatches()));
    JsonArray examples = new JsonArray();
    matched.nodeExamples().forEach(terms -> examples.add(strings(terms)));
    json.add("nodeExamples", examples);
    return json;
  }

  public static JsonArray strings(List<String> values) {
    JsonArray array = new JsonArray();
    values.forEach(array::add);
    return array;
  }

  public static JsonArray numbers(List<Long> values) {
    JsonArray array = new JsonArray();
    values.forEach(array::add);
    return array;
  }
}

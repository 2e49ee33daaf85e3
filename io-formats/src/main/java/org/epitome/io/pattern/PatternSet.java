package org.epitome.io.pattern;

import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.JsonAdapter;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.label.TermLabels;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.result.Remarks;

/** The content of {@code patterns.json}, which {@code docs/mining.md} describes. */
public record PatternSet(
    PatternOptions options,
    List<String> excludedLabels,
    GraphFigures graph,
    long graphNodes,
    long graphEdges,
    long graphSize,
    long candidates,
    double score,
    boolean partial,
    Optional<Boolean> complete,
    Optional<Long> coveredNodes,
    Optional<About> about,
    List<Ranked> patterns,
    Optional<Map<String, String>> labels,
    Remarks remarks) {

  /** None in a folder of the first release. */
  public TermLabels termLabels() {
    return labels.map(TermLabels::new).orElse(TermLabels.NONE);
  }

  /** The entities that the patterns are about, and their types, the most frequent first. */
  public record About(long entities, List<EntityType> types) {}

  /** A label of so many of them. It is covered if one lies on an edge that a pattern matches. */
  public record EntityType(String label, long entities, boolean covered) {}

  /**
   * A chosen pattern.
   *
   * @param example by edge, the subject and object of a triple that it matches, or nothing. The
   *     triples meet where the edges do. Early folders have none at all
   */
  @JsonAdapter(RankedJson.class)
  public record Ranked(
      MatchedPattern matched, double informativeness, List<List<String>> example) {}

  /** A pattern has the form that {@code verify} reads and prints, with two more fields. */
  static final class RankedJson implements JsonSerializer<Ranked>, JsonDeserializer<Ranked> {
    private static final String FIELD = "informativeness";
    private static final String EXAMPLE = "example";

    @Override
    public JsonElement serialize(Ranked ranked, Type type, JsonSerializationContext context) {
      JsonObject json = PatternJson.toJson(ranked.matched);
      json.addProperty(FIELD, ranked.informativeness);
      JsonArray example = new JsonArray();
      ranked.example.forEach(ends -> example.add(PatternJson.strings(ends)));
      json.add(EXAMPLE, example);
      return json;
    }

    @Override
    public Ranked deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
      JsonElement example = json.getAsJsonObject().get(EXAMPLE);
      return new Ranked(
          PatternJson.matched(json),
          PatternJson.field(json, FIELD).getAsDouble(),
          example == null
              ? List.of()
              : PatternJson.list(
                  example, ends -> PatternJson.list(ends, JsonElement::getAsString)));
    }
  }
}

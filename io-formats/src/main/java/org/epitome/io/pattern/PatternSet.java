package org.epitome.io.pattern;

import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.JsonAdapter;
import java.lang.reflect.Type;
import java.util.List;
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
    List<Ranked> patterns,
    Remarks remarks) {

  /** A chosen pattern. */
  @JsonAdapter(RankedJson.class)
  public record Ranked(MatchedPattern matched, double informativeness) {}

  /** A pattern has the form that {@code verify} reads and prints, with one more field. */
  static final class RankedJson implements JsonSerializer<Ranked>, JsonDeserializer<Ranked> {
    private static final String FIELD = "informativeness";

    @Override
    public JsonElement serialize(Ranked ranked, Type type, JsonSerializationContext context) {
      JsonObject json = PatternJson.toJson(ranked.matched);
      json.addProperty(FIELD, ranked.informativeness);
      return json;
    }

    @Override
    public Ranked deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
      return new Ranked(PatternJson.matched(json), PatternJson.field(json, FIELD).getAsDouble());
    }
  }
}

package org.epitome.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The figures of a written summary, as its {@code stats.json} has them. */
public final class Summary {
  private final JsonObject stats;

  Summary(JsonObject stats) {
    this.stats = stats;
  }

  /** The graph's distinct triples; those of its saturation, if that was built. */
  public long triples() {
    return stats.get("triples").getAsLong();
  }

  /** The graph's distinct subjects and objects. */
  public long nodes() {
    return stats.get("nodes").getAsLong();
  }

  /** The blocks and the schema nodes. */
  public long summaryNodes() {
    return stats.get("summaryNodes").getAsLong();
  }

  public long summaryTriples() {
    return stats.get("summaryTriples").getAsLong();
  }

  /** The blocks into which the data nodes fell. */
  public long blocks() {
    return stats.get("blocks").getAsLong();
  }

  public long supersteps() {
    return stats.get("supersteps").getAsLong();
  }

  /** The way that was taken to the summary of the saturation: never {@code AUTO}. */
  public Optional<Saturation> saturation() {
    return Optional.ofNullable(stats.getAsJsonObject("saturation"))
        .map(taken -> Saturation.valueOf(taken.get("way").getAsString().toUpperCase(Locale.ROOT)));
  }

  /** What did not stop the run but may not be what the user meant. */
  public List<String> warnings() {
    return stats.getAsJsonArray("warnings").asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }
}

package org.epitome.query.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.epitome.io.InputException;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Vocabulary;

/**
 * What a summary's statistics say about it.
 *
 * @param depth the rounds of refinement that its blocks reflect, or {@link #FIXPOINT}
 * @param typeProperties those besides rdf:type, as terms
 * @param fingerprint that of the data, before any saturation
 * @param dataTriples the number of triples that were summarized
 * @param dataNodes the number of nodes in all blocks
 */
public record SummaryFacts(
    String kind,
    int depth,
    boolean saturated,
    boolean ignoresTypes,
    boolean generalizesTypes,
    boolean hasExtents,
    List<String> typeProperties,
    List<String> genericProperties,
    Hash128 fingerprint,
    Map<String, String> prefixes,
    long dataTriples,
    long dataNodes,
    long triples,
    long blocks) {
  public static final int FIXPOINT = Integer.MAX_VALUE;

  private static final Set<String> BISIMULATIONS = Set.of("fw", "bw", "fb");
  private static final Set<String> TYPED = Set.of("types", "typed-strong", "typed-weak");

  static SummaryFacts read(Location folder) throws IOException {
    if (!folder.exists()) {
      throw new InputException(folder + ": no such folder");
    }
    if (!folder.isFolder() || !folder.child(SummaryFolder.STATS).exists()) {
      throw new InputException(folder + ": not a folder that 'epitome summarize' wrote");
    }
    JsonObject stats = SummaryFolder.readStats(folder);
    try {
      return of(stats, stats.getAsJsonObject("options"));
    } catch (RuntimeException e) {
      throw new InputException(
          folder.child(SummaryFolder.STATS) + ": a field is missing or damaged", e);
    }
  }

  private static SummaryFacts of(JsonObject stats, JsonObject options) {
    String kind = options.get("kind").getAsString();
    int depth = TYPED.contains(kind) ? 1 : 0;
    if (BISIMULATIONS.contains(kind)) {
      depth = isSet(stats, "fixpoint") ? FIXPOINT : stats.get("rounds").getAsInt();
    }
    Map<String, String> prefixes = new TreeMap<>();
    stats
        .getAsJsonObject("prefixes")
        .asMap()
        .forEach((prefix, iri) -> prefixes.put(prefix, iri.getAsString()));
    long blocks = stats.get("blocks").getAsLong();
    return new SummaryFacts(
        kind,
        depth,
        isSet(stats, "saturation"),
        isSet(options, "ignoreTypes"),
        isSet(options, "generalizeTypes"),
        isSet(options, "extents"),
        terms(options, "typeProperties"),
        terms(options, "genericProperties"),
        Hash128.fromHex(stats.get("fingerprint").getAsString()),
        prefixes,
        stats.get("triples").getAsLong(),
        stats.get("nodes").getAsLong() - (stats.get("summaryNodes").getAsLong() - blocks),
        stats.get("summaryTriples").getAsLong(),
        blocks);
  }

  private static boolean isSet(JsonObject json, String field) {
    JsonElement value = json.get(field);
    return value != null && !value.isJsonNull() && !value.equals(new JsonPrimitive(false));
  }

  private static List<String> terms(JsonObject options, String field) {
    return options.getAsJsonArray(field).asList().stream()
        .map(iri -> "<" + iri.getAsString() + ">")
        .toList();
  }

  /** Whether nodes were told apart by their outgoing, or incoming, edges with this property. */
  boolean splitsBy(String property, boolean outgoing) {
    if (genericProperties.contains(property)) {
      return false;
    }
    if (TYPED.contains(kind)) {
      return outgoing
          && property.equals(Vocabulary.TYPE)
          && typeProperties.isEmpty()
          && !generalizesTypes;
    }
    boolean isData =
        !property.equals(Vocabulary.TYPE)
            && !typeProperties.contains(property)
            && !Vocabulary.SCHEMA_PROPERTIES.contains(property);
    return (kind.equals("fb") || kind.equals(outgoing ? "fw" : "bw")) && (isData || !ignoresTypes);
  }

  /** Such as "fb at depth 2". */
  public String describe() {
    String reach = depth == FIXPOINT ? " at its fixpoint" : " at depth " + depth;
    return (saturated ? "saturated " : "") + kind + (BISIMULATIONS.contains(kind) ? reach : "");
  }
}

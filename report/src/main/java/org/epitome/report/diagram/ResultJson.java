package org.epitome.report.diagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.epitome.io.InputException;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The JSON file that says what a result folder is. */
public record ResultJson(boolean mined, JsonObject json) {
  /** Empty for a folder that holds neither a summary nor mined patterns. */
  public static Optional<ResultJson> of(ResultFiles folder) throws IOException {
    Optional<ResultJson> mined =
        read(folder, PatternFolder.PATTERNS, PatternFolder.newPatterns(), true);
    return mined.isPresent()
        ? mined
        : read(folder, SummaryFolder.STATS, SummaryFolder.newStats(), false);
  }

  private static Optional<ResultJson> read(
      ResultFiles folder, String file, JsonObject header, boolean mined) throws IOException {
    if (!folder.has(file)) {
      return Optional.empty();
    }
    try (InputStream in = folder.open(file)) {
      if (!(JsonParser.parseReader(new InputStreamReader(in, UTF_8)) instanceof JsonObject json)
          || !header.get("format").equals(json.get("format"))) {
        return Optional.empty();
      }
      ResultJson result = new ResultJson(mined, json);
      if (result.number("formatVersion") > header.get("formatVersion").getAsInt()) {
        throw new InputException(folder + "/" + file + ": written by a newer Epitome; upgrade");
      }
      return Optional.of(result);
    } catch (JsonParseException e) {
      throw new InputException(folder + "/" + file + ": damaged", e);
    }
  }

  /** 0 if it is not there. */
  public long number(String field) {
    return json.get(field) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsLong()
        : 0;
  }

  /** Empty if it is not there, or null. */
  public String option(String name) {
    return options().get(name) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  private JsonObject options() {
    return json.get("options") instanceof JsonObject options ? options : new JsonObject();
  }

  public boolean isSaturated() {
    return json.has("saturation");
  }

  /** Whether the typed nodes of a block have the very same types. */
  public boolean groupsByTypes() {
    return option("kind").startsWith("type") && option("generalizeTypes").isEmpty();
  }

  /** The terms of the properties that give a type, rdf:type first. */
  public Set<String> typeProperties() {
    Set<String> terms = new LinkedHashSet<>(List.of(Vocabulary.TYPE));
    strings(options().get("typeProperties")).forEach(iri -> terms.add("<" + iri + ">"));
    return terms;
  }

  public List<String> warnings() {
    return strings(json.get("warnings"));
  }

  public Map<String, String> prefixes() {
    Map<String, String> prefixes = new TreeMap<>();
    if (json.get("prefixes") instanceof JsonObject declared) {
      declared.asMap().forEach((prefix, iri) -> prefixes.put(prefix, iri.getAsString()));
    }
    return prefixes;
  }

  private static List<String> strings(@Nullable JsonElement array) {
    List<String> strings = new ArrayList<>();
    if (array instanceof JsonArray values) {
      values.forEach(value -> strings.add(value.getAsString()));
    }
    return strings;
  }
}

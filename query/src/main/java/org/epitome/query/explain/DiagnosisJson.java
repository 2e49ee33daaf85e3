package org.epitome.query.explain;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.atlas.json.JsonString;
import org.apache.jena.atlas.json.JsonValue;

/** A diagnosis for programs. */
final class DiagnosisJson {
  private static final int VERSION = 1;

  private DiagnosisJson() {}

  static String of(Diagnosis diagnosis) {
    JsonObject json = new JsonObject();
    json.put("formatVersion", VERSION);
    json.put("verdict", name(diagnosis.verdict()));
    json.put("basis", name(diagnosis.basis()));
    json.put("message", diagnosis.message());
    json.put("findings", array(diagnosis.findings(), DiagnosisJson::finding));
    json.put("notes", array(diagnosis.notes(), JsonString::new));
    return JSON.toStringFlat(json).strip();
  }

  private static JsonValue finding(Diagnosis.Finding finding) {
    JsonObject labels = new JsonObject();
    finding.labels().forEach(labels::put);
    JsonObject json = new JsonObject();
    json.put("part", finding.part());
    json.put("basis", name(finding.basis()));
    json.put("message", finding.message());
    json.put("patterns", array(finding.patterns(), DiagnosisJson::pattern));
    json.put("reason", finding.reason());
    json.put("labels", labels);
    json.put("repairs", array(finding.repairs(), DiagnosisJson::repair));
    return json;
  }

  private static JsonValue pattern(Diagnosis.Pattern pattern) {
    JsonObject json = new JsonObject();
    json.put("text", pattern.text());
    json.put("line", pattern.line());
    json.put("column", pattern.column());
    return json;
  }

  private static JsonValue repair(Diagnosis.Repair repair) {
    JsonObject json = new JsonObject();
    json.put("kinds", array(repair.kinds(), JsonString::new));
    json.put("description", repair.description());
    json.put("query", repair.query());
    json.put("confirmed", repair.confirmed());
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonValue> written) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(written.apply(item)));
    return array;
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}

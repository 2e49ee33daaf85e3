package org.epitome.report.export;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.result.TableReader;
import org.epitome.report.diagram.BlockRow;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.EdgeRow;
import org.epitome.report.diagram.ResultJson;

/** Streams a whole summary as one JSON document. */
final class JsonSummary {
  private JsonSummary() {}

  static void write(ResultFiles folder, ResultJson stats, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.beginObject()
        .name("format")
        .value(Export.FORMAT)
        .name("formatVersion")
        .value(Export.VERSION);
    json.name("stats").jsonValue(stats.json().toString());
    json.name("blocks").beginArray();
    try (TableReader row = BlockRow.open(folder)) {
      while (row.next()) {
        BlockRow block = BlockRow.of(row);
        json.beginObject().name("block").value(block.term());
        json.name("nodes").value(block.nodes()).name("literals").value(block.literals());
        strings(json.name("examples"), block.examples()).endObject();
      }
    }
    json.endArray().name("edges").beginArray();
    SubjectEdges.forEach(
        folder,
        stats,
        edges -> {
          for (EdgeRow edge : edges) {
            write(edge, json);
          }
        });
    json.endArray().endObject().flush();
    out.write("\n");
  }

  private static void write(EdgeRow edge, JsonWriter json) throws IOException {
    json.beginObject().name("subject").value(edge.subject());
    json.name("property").value(edge.property()).name("object").value(edge.object());
    if (edge.triples() != Box.UNKNOWN) {
      json.name("triples").value(edge.triples()).name("subjects").value(edge.subjects());
      strings(json.name("mostValues").value(edge.mostValues()).name("kinds"), edge.kindList());
    }
    json.endObject();
  }

  private static JsonWriter strings(JsonWriter json, List<String> values) throws IOException {
    json.beginArray();
    for (String value : values) {
      json.value(value);
    }
    return json.endArray();
  }
}

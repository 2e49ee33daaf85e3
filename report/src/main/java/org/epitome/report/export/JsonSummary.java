package org.epitome.report.export;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.report.diagram.Box;

/** Streams a whole summary as one JSON document. */
final class JsonSummary {
  private JsonSummary() {}

  static void write(SummaryFolder folder, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.beginObject()
        .name("format")
        .value(Export.FORMAT)
        .name("formatVersion")
        .value(Export.VERSION);
    json.name("stats").jsonValue(folder.statsJson());
    json.name("blocks").beginArray();
    try (BlockRow.Cursor rows = folder.blocks()) {
      while (rows.next()) {
        BlockRow block = rows.row();
        json.beginObject().name("block").value(block.term());
        json.name("nodes").value(block.nodes()).name("literals").value(block.literals());
        strings(json.name("examples"), block.examples()).endObject();
      }
    }
    json.endArray().name("edges").beginArray();
    try (EdgeRow.Cursor rows = folder.edges()) {
      while (rows.next()) {
        write(rows.row(), json);
      }
    }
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

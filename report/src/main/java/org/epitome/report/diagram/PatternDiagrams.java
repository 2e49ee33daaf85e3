package org.epitome.report.diagram;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.epitome.io.InputException;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternJson;
import org.epitome.io.term.Vocabulary;

/** Makes a small diagram of each mined pattern. */
public final class PatternDiagrams {
  private PatternDiagrams() {}

  public static List<Diagram> of(ResultJson result, Names names) throws InputException {
    List<Diagram> diagrams = new ArrayList<>();
    try {
      for (JsonElement pattern : result.json().getAsJsonArray("patterns")) {
        diagrams.add(diagram(pattern.getAsJsonObject(), result, names));
      }
    } catch (RuntimeException e) {
      throw new InputException(PatternFolder.PATTERNS + ": a field is missing or damaged", e);
    }
    return diagrams;
  }

  private static Diagram diagram(JsonObject json, ResultJson result, Names names) {
    GraphPattern pattern = PatternJson.pattern(json);
    List<Box> boxes = new ArrayList<>();
    for (int node = 0; node < pattern.nodes().size(); node++) {
      List<Box.Field> fields = new ArrayList<>();
      for (int i = 0; i < pattern.edges().size(); i++) {
        GraphPattern.Edge edge = pattern.edges().get(i);
        if (edge.from() == node) {
          long matches = json.getAsJsonArray("edgeMatches").get(i).getAsLong();
          String name = names.of(Labels.toTerm(edge.property()));
          fields.add(
              new Box.Field(
                  name,
                  matches,
                  Box.UNKNOWN,
                  Box.UNKNOWN,
                  "",
                  List.of(new Box.Link(edge.to(), matches))));
        }
      }
      List<String> examples = new ArrayList<>();
      for (JsonElement example : json.getAsJsonArray("nodeExamples").get(node).getAsJsonArray()) {
        examples.add(names.ofExample(example.getAsString()));
      }
      String term = Labels.toTerm(pattern.nodes().get(node));
      long size = json.getAsJsonArray("nodeMatches").get(node).getAsLong();
      String note = term.equals(Vocabulary.RESOURCE) ? "untyped" : "";
      boxes.add(new Box(term, names.of(term), note, size, List.of(), fields, examples, ""));
    }
    String caption =
        String.format(
            Locale.ROOT,
            "support %.1f%%: %,d of %,d nodes and %,d of %,d edges",
            100 * json.get("support").getAsDouble(),
            json.get("baseNodes").getAsLong(),
            result.number("graphNodes"),
            json.get("baseEdges").getAsLong(),
            result.number("graphEdges"));
    return new Diagram(caption, boxes);
  }
}

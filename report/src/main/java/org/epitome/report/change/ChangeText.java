package org.epitome.report.change;

import com.google.common.base.Strings;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Writes a comparison for people, and as JSON for programs. */
public final class ChangeText {
  private static final String FORMAT = "epitome-diff";
  private static final int VERSION = 1;
  private static final int LINES_OF_A_TOPIC = 5;
  private static final int KIND_WIDTH = 18;

  private ChangeText() {}

  /** Unless {@code all} are wanted, only the first few changes of each topic. */
  public static void writeText(Comparison comparison, boolean all, Writer out) throws IOException {
    ChangeWords words = new ChangeWords(comparison.names());
    out.write(comparison.title() + ": " + String.join(", ", comparison.facts()) + "\n");
    Set<String> prefixes = new TreeSet<>();
    Set<String> known = comparison.names().used().keySet();
    for (List<Change> topic : comparison.topics()) {
      List<Change> shown = all ? topic : telling(topic);
      for (int i = 0; i < shown.size(); i++) {
        String kind = (i == 0 ? "" : "  ") + ChangeWords.kind(shown.get(i));
        String sentence = words.sentence(shown.get(i));
        out.write(Strings.padEnd(kind, KIND_WIDTH, ' ') + " " + sentence + "\n");
        known.stream().filter(prefix -> sentence.contains(prefix + ":")).forEach(prefixes::add);
      }
      if (topic.size() > shown.size()) {
        out.write(
            "  and "
                + ChangeWords.number((double) topic.size() - shown.size())
                + " more (--all)\n");
      }
    }
    out.write(prefixes.isEmpty() ? "" : "\n");
    for (String prefix : prefixes) {
      out.write("PREFIX " + prefix + ": <" + comparison.names().used().get(prefix) + ">\n");
    }
  }

  /** The first few, and the largest of each other kind, which many small links would hide. */
  private static List<Change> telling(List<Change> topic) {
    List<Change> shown = new ArrayList<>();
    Set<String> kinds = new HashSet<>();
    for (Change change : topic) {
      if (kinds.add(ChangeWords.kind(change)) || shown.size() < LINES_OF_A_TOPIC) {
        shown.add(change);
      }
    }
    return shown;
  }

  public static void writeJson(Comparison comparison, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("format").value(FORMAT).name("formatVersion").value(VERSION);
    side(json.name("old"), comparison.old);
    side(json.name("new"), comparison.now);
    json.name("threshold").value(comparison.threshold());
    json.name("changed").value(!comparison.changes().isEmpty());
    json.name("changes").beginArray();
    ChangeWords words = new ChangeWords(comparison.names());
    for (Change change : comparison.changes()) {
      json.beginObject();
      json.name("aspect").value(Change.label(change.aspect()));
      json.name("direction").value(Change.label(change.direction()));
      term(json, "class", change.type());
      term(json, "property", change.property());
      term(json, "value", change.value());
      number(json.name("before"), change.before());
      number(json.name("after"), change.after());
      json.name("size").value(change.size()).name("text").value(words.sentence(change));
      json.endObject();
    }
    json.endArray().endObject().flush();
    out.write('\n');
  }

  private static void side(JsonWriter json, Release release) throws IOException {
    json.beginObject().name("summary").value(release.name);
    json.name("fingerprint").value(release.stats.graph().fingerprint().hex());
    json.name("triples").value(release.triples());
    json.name("classes").value(release.profile.classes().size());
    json.name("properties").value(release.properties().size()).endObject();
  }

  private static void term(JsonWriter json, String field, String term) throws IOException {
    if (!term.isEmpty()) {
      json.name(field).value(term);
    }
  }

  private static void number(JsonWriter json, double number) throws IOException {
    if (number == Math.rint(number)) {
      json.value((long) number);
    } else {
      json.value(number);
    }
  }
}

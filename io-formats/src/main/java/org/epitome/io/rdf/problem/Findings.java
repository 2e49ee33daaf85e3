package org.epitome.io.rdf.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.epitome.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** All that one run's reading found besides triples. Safe for many threads. */
public final class Findings implements ProblemSink, Closeable {
  /** The name of the table of what was rejected. */
  public static final String REJECTED = "rejected.tsv";

  private static final int ROWS_SORTED_AT_ONCE = 1 << 15;
  private static final int FILES_LISTED = 1000;
  private static final int SHOWN = 5;
  private static final int SHOWN_WITHOUT_TABLE = 100;

  private final Map<Warning, Long> counts = new EnumMap<>(Warning.class);
  private final Map<Warning, Problem> firsts = new EnumMap<>(Warning.class);
  private final TreeSet<String> firstPassedOver = new TreeSet<>();
  private final TreeSet<Problem> firstRejected = new TreeSet<>();
  private final List<Problem> unwritten = new ArrayList<>();
  private final Set<String> onDefaultBase = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final GraphCensus graphs = new GraphCensus();
  private List<String> chosenGraphs = List.of();
  private long passedOver;
  private long rejected;
  private @Nullable Location table;
  private @Nullable Writer rows;

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Names the file for all that is rejected. It is made on need, and complete once closed. */
  public synchronized void writeRejectedTo(Location file) {
    table = file;
  }

  @Override
  public synchronized void warned(Warning kind, long count, Problem first) {
    if (kind != Warning.SHARED_BASE) {
      counts.merge(kind, count, Long::sum);
    } else if (onDefaultBase.add(first.file()) && onDefaultBase.size() > 1) {
      counts.put(kind, (long) onDefaultBase.size());
    }
    firsts.merge(kind, first, Comparators::min);
  }

  @Override
  public synchronized void rejected(Problem problem) throws IOException {
    rejected++;
    keepFirst(firstRejected, problem, SHOWN_WITHOUT_TABLE);
    unwritten.add(problem);
    if (unwritten.size() == ROWS_SORTED_AT_ONCE) {
      writeRows();
    }
  }

  @Override
  public synchronized void passedOver(String file) {
    passedOver++;
    keepFirst(firstPassedOver, file, FILES_LISTED);
  }

  @Override
  public void counted(GraphCensus.Part part) {
    graphs.add(part);
  }

  public GraphCensus graphs() {
    return graphs;
  }

  /** Notes that reading is confined to some graphs, so that those it does not find are told. */
  public synchronized void choseGraphs(Set<String> names) {
    chosenGraphs = names.stream().sorted().toList();
  }

  public synchronized List<String> chosenGraphs() {
    return chosenGraphs;
  }

  /** Adds a line about the input as a whole. */
  public synchronized void note(String message) {
    notes.add(message);
  }

  private static <T> void keepFirst(NavigableSet<T> first, T more, int most) {
    first.add(more);
    if (first.size() > most) {
      first.pollLast();
    }
  }

  private void writeRows() throws IOException {
    if (table != null && !unwritten.isEmpty()) {
      if (rows == null) {
        rows = new BufferedWriter(new OutputStreamWriter(table.create(), UTF_8));
        rows.write(Problem.HEADER + "\n");
      }
      Collections.sort(unwritten);
      for (Problem problem : unwritten) {
        rows.write(problem.toRow() + "\n");
      }
    }
    unwritten.clear();
  }

  @Override
  public synchronized void close() throws IOException {
    writeRows();
    if (rows != null) {
      rows.close();
    }
  }

  /**
   * A few lines for the user; none if the input was clean.
   *
   * @param tableName where the user finds the table, or null if there is none
   */
  public synchronized List<String> messages(@Nullable String tableName) {
    List<String> messages = new ArrayList<>(notes);
    chosenGraphs.stream()
        .filter(graph -> !graphs.has(graph))
        .forEach(graph -> messages.add("the input has no triples in the graph " + graph));
    counts.forEach(
        (kind, count) -> messages.add(kind.describe(count, requireNonNull(firsts.get(kind)))));
    if (passedOver > 0) {
      messages.add(
          "passed over %s without RDF: %s%s"
              .formatted(
                  count(passedOver, "file"),
                  String.join(", ", firstPassedOver.stream().limit(SHOWN).toList()),
                  passedOver > SHOWN ? " and " + (passedOver - SHOWN) + " more" : ""));
    }
    if (rejected > 0) {
      firstRejected.stream()
          .limit(tableName == null ? SHOWN_WITHOUT_TABLE : SHOWN)
          .forEach(problem -> messages.add("skipped " + problem));
      messages.add(
          "skipped "
              + count(rejected, "error")
              + (tableName == null ? " in all" : " in all, listed in " + tableName));
    }
    return messages;
  }

  /** The counts, for {@code stats.json}. */
  public synchronized JsonObject toJson() {
    JsonObject json = new JsonObject();
    for (Warning kind : Warning.values()) {
      json.addProperty(kind.key(), counts.getOrDefault(kind, 0L));
    }
    json.addProperty("rejected", rejected);
    json.addProperty("passedOver", passedOver);
    JsonArray files = new JsonArray();
    firstPassedOver.forEach(files::add);
    json.add("passedOverFiles", files);
    if (!chosenGraphs.isEmpty()) {
      JsonArray names = new JsonArray();
      chosenGraphs.forEach(names::add);
      json.add("chosenGraphs", names);
    }
    return json;
  }
}

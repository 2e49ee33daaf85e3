package org.epitome.api;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.testing.Scratch;

/** A finished mining run, with what it wrote. */
record Mined(MinedPatterns result, PatternFolder folder) {
  static Mined run(Miner miner, Input input, Execution execution, Scratch scratch)
      throws Exception {
    Path out = scratch.fresh("");
    MinedPatterns result = miner.run(input, Output.to(out), execution);
    return new Mined(result, PatternFolder.open(new LocalLocation(out)));
  }

  List<GraphPattern> patterns() {
    return folder.patterns().stream().map(MatchedPattern::pattern).toList();
  }

  /** All of {@code patterns.json} but the options. */
  JsonObject findings() throws IOException {
    JsonObject json = PatternFolder.PATTERNS.open(folder.folder()).json();
    json.remove("options");
    return json;
  }

  JsonObject stats() throws IOException {
    return PatternFolder.STATS.open(folder.folder()).json();
  }

  /** A figure of each level in the statistics, summed. */
  long sumOverLevels(String figure) throws IOException {
    return stats().getAsJsonArray("levels").asList().stream()
        .mapToLong(level -> level.getAsJsonObject().get(figure).getAsLong())
        .sum();
  }

  /** By pattern and node, the terms in {@code matches.tsv}. */
  List<List<Set<String>>> matches() throws IOException {
    List<List<Set<String>>> sets =
        patterns().stream()
            .map(
                pattern ->
                    pattern.nodes().stream().<Set<String>>map(node -> new HashSet<>()).toList())
            .toList();
    folder.readMatches((pattern, node, term) -> sets.get(pattern).get(node).add(term.toString()));
    return sets;
  }
}

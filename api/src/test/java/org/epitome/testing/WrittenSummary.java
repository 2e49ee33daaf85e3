package org.epitome.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.TermSlice;

/** A result folder that was written with extents. */
public record WrittenSummary(Path folder) {
  public Map<String, String> blockOfNode() throws IOException {
    return Fact.read(folder.resolve("extents.nt")).stream()
        .collect(Collectors.toMap(Fact::object, Fact::subject));
  }

  public Map<String, Set<String>> nodesOfBlock() throws IOException {
    Map<String, String> blocks = blockOfNode();
    return blocks.keySet().stream().collect(Collectors.groupingBy(blocks::get, Collectors.toSet()));
  }

  public JsonObject stats() throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("stats.json"))).getAsJsonObject();
  }

  /** The content of each file that depends on the graph and the options alone. */
  public Map<String, String> texts() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String file : List.of("summary.nt", "extents.nt", "blocks.tsv", "edges.tsv")) {
      texts.put(file, Files.readString(folder.resolve(file)));
    }
    return texts;
  }

  /** Asserts that every file says what the twin does. Edge counts that are left out pass. */
  public void assertMatches(SummaryTwin twin) throws IOException {
    Map<String, Set<String>> members = nodesOfBlock();
    assertThat(members.values()).containsExactlyInAnyOrderElementsOf(twin.partition());

    Map<String, String> blocks = blockOfNode();
    Map<Fact, Long> quotient = new HashMap<>();
    Set<String> summaryNodes = new HashSet<>();
    for (Fact fact : twin.facts()) {
      String subject = blocks.getOrDefault(fact.subject(), fact.subject());
      String object = blocks.getOrDefault(fact.object(), fact.object());
      quotient.merge(new Fact(subject, fact.property(), object), 1L, Long::sum);
      summaryNodes.addAll(List.of(subject, object));
    }
    assertThat(Fact.read(folder.resolve("summary.nt"))).isEqualTo(quotient.keySet());
    assertThat(stats().get("summaryTriples").getAsInt()).isEqualTo(quotient.size());
    assertThat(stats().get("summaryNodes").getAsInt()).isEqualTo(summaryNodes.size());

    assertThat(rows("edges.tsv")).hasSize(quotient.size());
    for (List<String> row : rows("edges.tsv")) {
      long count = quotient.get(new Fact(row.get(0), row.get(1), row.get(2)));
      assertThat(row.get(3)).isEqualTo(hasEdgeCounts() ? String.valueOf(count) : "");
    }
    assertPropertyUse(twin, blocks);
    assertThat(rows("blocks.tsv")).hasSize(members.size());
    for (List<String> row : rows("blocks.tsv")) {
      Set<String> nodes = members.get(row.get(0));
      long literals = nodes.stream().filter(node -> node.startsWith("\"")).count();
      assertThat(row.subList(1, 3)).containsExactly("" + nodes.size(), "" + literals);
      assertThat(row.subList(3, 3 + Math.min(3, nodes.size())))
          .doesNotHaveDuplicates()
          .isSubsetOf(nodes);
    }
  }

  private void assertPropertyUse(SummaryTwin twin, Map<String, String> blocks) throws IOException {
    Map<List<String>, Map<String, List<String>>> values = new HashMap<>();
    for (Fact fact : twin.facts()) {
      values
          .computeIfAbsent(
              List.of(blocks.getOrDefault(fact.subject(), fact.subject()), fact.property()),
              key -> new HashMap<>())
          .computeIfAbsent(fact.subject(), key -> new ArrayList<>())
          .add(fact.object());
    }
    boolean counted = hasEdgeCounts();
    for (List<String> row : rows("edges.tsv")) {
      Collection<List<String>> bySubject = values.get(row.subList(0, 2)).values();
      int most = bySubject.stream().mapToInt(List::size).max().orElseThrow();
      long kinds =
          bySubject.stream()
              .flatMap(List::stream)
              .mapToLong(value -> TermKinds.asSet(TermKinds.of(new TermSlice().set(value))))
              .reduce(0, (one, other) -> one | other);
      assertThat(row.subList(4, 7))
          .isEqualTo(
              counted
                  ? List.of("" + bySubject.size(), "" + most, TermKinds.names(kinds))
                  : List.of("", "", ""));
    }
  }

  private boolean hasEdgeCounts() throws IOException {
    return !(stats().get("saturation") instanceof JsonObject saturation
        && saturation.get("way").getAsString().equals("shortcut"));
  }

  private List<List<String>> rows(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }
}

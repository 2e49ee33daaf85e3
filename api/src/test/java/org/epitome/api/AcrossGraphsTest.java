package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AcrossGraphsTest {
  private static final String PREFIX = "PREFIX : <http://example.org/> ";
  private static final Map<String, String> GRAPHS =
      Map.of(
          "films",
          ":f1 a :Film; :by :ann; :name 'One'. :f2 a :Film; :by _:x. :ann :knows :bob.",
          "people",
          ":ann a :Person; :knows :bob; :born :rome. :bob :knows :cy. _:x :born :oslo; :nick 'One'.",
          "towns",
          ":rome a :Town; :in :italy. :italy :in :europe. _:x :in :italy.");
  private static final String BIRTHS = "SELECT * { ?film :by/:born ?town }";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Path[] files;
  private static List<QueryRoute> summaries;
  private static List<QueryRoute> patterns;

  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  @BeforeAll
  static void prepare() throws Exception {
    files = write(shared);
    summaries = new ArrayList<>();
    patterns = new ArrayList<>();
    for (Path file : files) {
      summaries.add(summary(shared, file));
      patterns.add(patterns(shared, file));
    }
  }

  private static Path[] write(Path into) throws IOException {
    List<Path> written = new ArrayList<>();
    for (String name : List.of("films", "people", "towns")) {
      written.add(Files.writeString(into.resolve(name + ".ttl"), PREFIX + GRAPHS.get(name)));
    }
    return written.toArray(Path[]::new);
  }

  private static QueryRoute summary(Path into, Path... inputs) throws Exception {
    Output out = Output.to(into.resolve("summary-" + inputs[0].getFileName()));
    return QueryRoute.summary(
        Summarizer.of(Kind.FB)
            .extents(true)
            .run(Input.of(inputs), out, TestExecutions.stepping(2)));
  }

  private static QueryRoute patterns(Path into, Path input) throws Exception {
    Output out = Output.to(into.resolve("patterns-" + input.getFileName()));
    return QueryRoute.patterns(
        Miner.create().extents(true).run(Input.of(input), out, TestExecutions.stepping(2)));
  }

  private Querier across(Input input, List<QueryRoute> folders) {
    return Querier.of(input)
        .via(QueryRoute.across(folders.toArray(QueryRoute[]::new)))
        .onExplanation(notes::add)
        .onWarning(warnings::add);
  }

  private static List<String> rows(Querier querier, String query) throws EpitomeException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    querier.query(Sparql.of(PREFIX + query), AnswerFormat.TSV, out);
    return out.toString(UTF_8).lines().sorted().toList();
  }

  /** Checks the answer, with its blank nodes' labels, and names the graphs that were read. */
  private String graphsRead(Input input, List<QueryRoute> folders, String query) throws Exception {
    notes.clear();
    try (Querier querier = across(input, folders);
        Querier plain = Querier.of(input)) {
      assertThat(rows(querier, query)).isEqualTo(rows(plain, query));
    }
    return String.join(
        " ",
        notes.stream()
            .filter(line -> line.endsWith("): read"))
            .map(line -> line.replaceAll(" \\(.*|\\.ttl", "").replaceAll(".*/", ""))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SELECT * { ?film :by/:born ?town }                          ; films people
          SELECT * { ?x :born ?town . ?town :in ?land }               ; people towns
          SELECT * { ?x :name ?text . ?y :nick ?text }                ; films people
          SELECT * { ?x :in ?y }                                      ; towns
          SELECT * { ?x a :Town }                                     ; towns
          SELECT (COUNT(*) AS ?n) { ?x :knows ?y }                    ; films people
          SELECT (COUNT(*) AS ?n) { ?x :by ?y . ?y :absent ?z }       ; ''
          SELECT * { ?x :by ?y OPTIONAL { ?y :born ?t . ?t :absent ?z } } ; films
          SELECT * { ?x :by ?y MINUS { ?y a :Person } }               ; films people
          SELECT * { ?x :by ?y FILTER NOT EXISTS { ?y :born [] } }    ; films people
          SELECT (SUM(IF(EXISTS { ?y :born [] }, 1, 0)) AS ?n) { ?x :by ?y } ; films people
          SELECT * { ?x :by ?y } ORDER BY (EXISTS { ?y :born [] }) LIMIT 1 ; films people
          SELECT * { :f1 (:by|:born|:in)+ ?y }                        ; films people towns
          SELECT * { ?x :in* ?y }                                     ; films people towns
          SELECT * { VALUES ?x { :f1 } ?x :in? ?y }                   ; films people towns
          SELECT * { :f1 :in* ?y }                                    ; towns
          SELECT * { :f1 :in* ?y . ?y :in* ?z }                       ; films people towns
          SELECT * { ?x :born/:in* ?y }                               ; people towns
          SELECT * { ?x :born ?t OPTIONAL { ?t :in* ?y } }            ; people towns
          SELECT * { ?x :born ?t { SELECT (COUNT(*) AS ?n) { ?t :in* ?y } } } ; films people towns
          SELECT * { ?x !(a|:in) ?y }                                 ; films people
          SELECT * { ?x !(a|:in|^a) ?y }                              ; films people towns
          CONSTRUCT WHERE { ?x :in ?y }                               ; towns
          DESCRIBE :ann                                               ; films people towns
          """)
  void readsTheGraphsThatCanServe(String query, String expected) throws Exception {
    assertThat(graphsRead(Input.of(files), summaries, query)).isEqualTo(expected);
    assertThat(graphsRead(Input.of(files), patterns, query)).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void joinsOnIrisAndNotOnBlankNodesOfTwoFiles() throws Exception {
    try (Querier querier = across(Input.of(files), patterns)) {
      assertThat(rows(querier, BIRTHS))
          .containsExactly("<http://example.org/f1>\t<http://example.org/rome>", "?film\t?town");
    }
  }

  @Test
  void doesNotReadTheOnlyServerIfItsSummaryHasNoMatch() throws Exception {
    assertThat(graphsRead(Input.of(files), summaries, "ASK { ?x :by/:name ?y }")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void neverParsesAGraphThatCanServeNothing(boolean mined) throws Exception {
    Path[] own = write(folder);
    List<QueryRoute> folders = new ArrayList<>();
    for (Path file : own) {
      folders.add(0, mined ? patterns(folder, file) : summary(folder, file));
    }
    FileTime time = Files.getLastModifiedTime(own[2]);
    Files.writeString(own[2], "!".repeat((int) Files.size(own[2])));
    Files.setLastModifiedTime(own[2], time);
    try (Querier querier = across(Input.of(own), folders)) {
      assertThat(rows(querier, "SELECT * { ?x :by ?y }")).hasSize(3);
      assertThat(rows(querier, BIRTHS)).hasSize(2);
      assertThatThrownBy(() -> rows(querier, "ASK { ?x :in ?y }")).hasMessageContaining("towns");
      assertThat(rows(querier, BIRTHS)).hasSize(2);
    }
  }

  @Test
  void readsAGraphThatChangedOrIsReadWithOtherOptions() throws Exception {
    Path[] own = write(folder);
    List<QueryRoute> folders = List.of(summary(folder, own[0]), patterns(folder, own[2]));
    Input input = Input.of(own[0], own[2]);
    Files.writeString(own[2], PREFIX + ":ann :born :paris.");
    assertThat(graphsRead(input, folders, BIRTHS)).isEqualTo("films towns");
    assertThat(warnings).singleElement().asString().contains("patterns-towns.ttl is not used");
    assertThat(graphsRead(input.base("http://e/"), folders, "ASK { ?x :absent ?y }"))
        .isEqualTo("films towns");
  }

  @Test
  void readsAGraphWhosePatternsHaveNoInventory() throws Exception {
    QueryRoute early = patterns(folder, files[2]);
    Files.delete(folder.resolve("patterns-towns.ttl/inventory.json"));
    assertThat(graphsRead(Input.of(files), List.of(patterns.get(0), early), "ASK { ?x :in ?y }"))
        .isEqualTo("people towns");
    assertThat(warnings).singleElement().asString().contains("mine again");
  }

  @Test
  void takesAFolderOrSeveralFilesInARowAsOneGraph() throws Exception {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Path[] own = write(parts);
    Path towns = Files.move(own[2], folder.resolve("towns.ttl"));
    List<QueryRoute> folders = List.of(summary(folder, towns), summary(folder, parts));
    assertThat(graphsRead(Input.of(parts, towns), folders, BIRTHS)).isEqualTo("parts");
    assertThat(graphsRead(Input.of(towns, own[0], own[1]), folders, BIRTHS))
        .isEqualTo("films and 1 more");
    assertThat(graphsRead(Input.of(parts, own[0], towns), folders, "SELECT * { ?x :by ?y }"))
        .isEqualTo("parts films");
    assertThat(warnings).isEmpty();
  }

  @Test
  void tellsEncodedGraphsByTheirFingerprints() throws Exception {
    Path[] stored = new Path[files.length];
    for (int i = 0; i < files.length; i++) {
      stored[i] = folder.resolve("graph" + i);
      Loader.create().run(Input.of(files[i]), Output.to(stored[i]));
    }
    assertThat(graphsRead(Input.of(stored), patterns, "SELECT * { ?x :in ?y }"))
        .isEqualTo("graph2");
    List<String> births;
    try (Querier plain = Querier.of(Input.of(stored))) {
      births = rows(plain, BIRTHS);
    }
    Files.delete(stored[2].resolve("shard-00000.bin"));
    try (Querier querier = across(Input.of(stored), summaries)) {
      assertThat(rows(querier, BIRTHS)).isEqualTo(births);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void refusesOtherRoutesAndNeedsTheData() {
    assertThatThrownBy(() -> QueryRoute.across(QueryRoute.plain()))
        .isInstanceOf(IllegalArgumentException.class);
    Querier alone = Querier.withoutData().via(QueryRoute.across(summaries.get(0)));
    assertThatThrownBy(() -> rows(alone, BIRTHS)).hasMessageContaining("as INPUT");
  }
}

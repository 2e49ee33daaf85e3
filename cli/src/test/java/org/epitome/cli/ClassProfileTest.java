package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.api.ClassProfile;
import org.epitome.api.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The profile as the command's user meets it: labels, the hint, VoID, Markdown and damage. */
class ClassProfileTest {
  private static final String PREFIXES =
      """
      PREFIX : <http://e/> PREFIX v: <http://rdfs.org/ns/void#> PREFIX x: <http://ldf.fi/void-ext#>
      PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX schema: <http://schema.org/>
      PREFIX wd: <http://www.wikidata.org/entity/> PREFIX wdt: <http://www.wikidata.org/prop/direct/>
      """;
  private static final String WIKIDATA =
      PREFIXES
          + """
          wd:Q5 rdfs:label 'human'@en , 'Mensch'@de-at , 'humain'@fr ; wdt:P279 wd:Q1 .
          wd:P19 rdfs:label 'place of <b>birth</b>'@en . wd:Q515 rdfs:label 'ciudad'@es .
          :ann wdt:P31 wd:Q5 ; schema:name 'Ann' ; wdt:P19 :rome ; :age 7 , 'seven `7`'@en .
          :bob wdt:P31 wd:Q5 , :Poet ; wdt:P19 :rome , :ann ; :age 12 , 100 .
          :rome wdt:P31 wd:Q515 .
          """;
  private static final String HUMAN = "<http://www.wikidata.org/entity/Q5>";
  private static final String CITY = "<http://www.wikidata.org/entity/Q515>";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Run summarize(String turtle, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("it's.ttl"), turtle);
    return Run.epitome(
        Stream.concat(Stream.of("summarize", file, "-o", out(), "--overwrite"), Stream.of(options))
            .toArray());
  }

  @Test
  void labelsFollowTheLanguagesAndAFileFillsInWhatIsMissingOrWorse() throws Exception {
    Path ontology =
        Files.writeString(
            folder.resolve("labels.ttl"),
            PREFIXES
                + "wd:Q515 rdfs:label 'city'@en ; a :Unseen . wd:Q5 rdfs:label 'man'@en . wd:P31 rdfs:label 'ist'@de .");
    summarize(
            WIKIDATA,
            "--type-property=wdt:P31",
            "--subclass-property=wdt:P279",
            "--lang=DE,fr",
            "--labels",
            ontology)
        .assertSucceeded();
    ClassProfile profile = Summary.open(out()).profile();
    assertThat(profile.classes()).containsOnlyKeys(HUMAN, CITY, "<http://e/Poet>");
    assertThat(profile.superclasses(HUMAN)).containsExactly("<http://www.wikidata.org/entity/Q1>");
    assertThat(
            Stream.of(
                    HUMAN,
                    CITY,
                    "<http://e/ann>",
                    "<http://www.wikidata.org/prop/direct/P19>",
                    "<http://www.wikidata.org/prop/direct/P31>")
                .map(term -> profile.label(term).orElseThrow()))
        .containsExactly("Mensch", "city", "Ann", "place of <b>birth</b>", "ist");

    summarize(WIKIDATA, "--lang=e n").assertFailed(2, "no language tag");
    summarize(WIKIDATA, "--lang=en", "--no-profile").assertFailed(2, "--no-profile");
    summarize(WIKIDATA, "--labels", Files.writeString(ontology, "<a> <b> ."))
        .assertFailed(1, "labels.ttl:1");
    summarize(WIKIDATA, "--labels", Files.writeString(ontology, "<a> <b> 1 ."))
        .assertFailed(1, "labels.ttl", "no IRI has a label");
  }

  @Test
  void aGraphWithoutTypesGetsTheCommandToRun() throws Exception {
    Run run = summarize(WIKIDATA).assertSucceeded();
    assertThat(run.err())
        .contains("0 of 6 subjects have a type, but 3 have wdt:P31, with 3 different values");
    assertThat(run.out())
        .contains("it'\\''s.ttl' -o " + out() + " --type-property wdt:P31 --overwrite");

    StringBuilder text = new StringBuilder(PREFIXES);
    for (int i = 0; i < 80; i++) {
      text.append(":n%d :next :n%d ; :size %d ; :P2 :K%3$d .\n".formatted(i, i + 1, i % 4));
    }
    summarize(text.toString()).assertSucceeded();
    assertThat(Summary.open(out()).suggestedTypeProperty()).contains(":P2");
    assertThat(summarize(text.toString().replace(":P2", ":id 'x' ; :next")).err()).isEmpty();
  }

  @Test
  void voidHasThePartitionsThatEditorsAskFor() throws IOException {
    summarize(WIKIDATA, "--type-property=wdt:P31", "--kind=weak").assertSucceeded();
    Graph data = RDFParser.fromString(WIKIDATA, Lang.TURTLE).toGraph();
    Graph description =
        RDFParser.fromString(
                Run.epitome("export", out(), "--to=void", "--dataset=http://e/set").out(),
                Lang.TURTLE)
            .toGraph();
    String ofProperty =
        "SELECT ?c ?p ?d ?n { :set v:classPartition [ v:class ?c ; v:propertyPartition [ v:property ?p ; %s ; v:triples ?n ] ] ] }";
    String counted =
        "SELECT ?c ?p ?d (COUNT(*) AS ?n) { ?s wdt:P31 ?c ; ?p ?o . %s } GROUP BY ?c ?p ?d";
    Map.of(
            ofProperty.formatted("v:classPartition [ v:class ?d"),
            counted.formatted("?o wdt:P31 ?d"),
            ofProperty.formatted("x:datatypePartition [ x:datatype ?d"),
            counted.formatted("BIND(DATATYPE(?o) AS ?d) FILTER(isLiteral(?o))"),
            ofProperty.formatted("x:languagePartition [ x:language ?d"),
            counted.formatted("BIND(LANG(?o) AS ?d) FILTER(?d != '')"),
            "SELECT ?c ?p ?d ?n { :set v:subset [ a v:Linkset ; v:subjectsTarget/v:class ?c ; v:linkPredicate ?p ; v:objectsTarget/v:class ?d ; v:triples ?n ] }",
            counted.formatted("?o wdt:P31 ?d"),
            "SELECT ?n { :set v:distinctSubjects ?n }",
            "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }")
        .forEach(
            (onVoid, onData) ->
                assertThat(select(description, onVoid))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(select(data, onData)));
  }

  private static List<String> select(Graph graph, String query) {
    try (QueryExec run = QueryExec.graph(graph).query(PREFIXES + query).build()) {
      List<Var> variables = run.getQuery().getProjectVars();
      return run.select().stream()
          .map(row -> variables.stream().map(row::get).toList().toString())
          .toList();
    }
  }

  @Test
  void markdownIsCutToTheTopAndKeepsTextAsTextAndDamageIsNamed() throws IOException {
    summarize(WIKIDATA, "--type-property=wdt:P31").assertSucceeded();
    assertThat(Run.epitome("export", out(), "--to=markdown", "--top=2").assertSucceeded().out())
        .contains(
            "PREFIX wd: <http://www.wikidata.org/entity/>",
            "## `wd:Q5` (human)\n2 instances",
            "- `:age` 100%, up to 2 → `xsd:integer` 75%, text@en 25%; from `\"7\"` to `\"100\"`",
            "`wdt:P19` (place of \\<b\\>birth\\</b\\>)",
            "- and 1 rarer")
        .doesNotContain("## `wd:Q515`");

    Path values = out().resolve("profile-values.tsv");
    List<String> rows = Files.readAllLines(values);
    Files.write(values, rows.subList(0, rows.size() - 1));
    Run.epitome("export", out(), "--to=void").assertFailed(1, "profile-values.tsv", "cut short");
    Path manifest = out().resolve("profile.json");
    Files.writeString(manifest, Files.readString(manifest).replace("Version\": 1", "Version\": 2"));
    Run.epitome("export", out(), "--to=void").assertFailed(1, "profile.json", "version 2");
  }
}

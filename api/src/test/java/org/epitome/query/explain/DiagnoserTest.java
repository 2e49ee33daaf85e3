package org.epitome.query.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epitome.query.testing.Summarized.facts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Saturation;
import org.epitome.api.Summarizer;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.explain.Diagnosis.Basis;
import org.epitome.query.explain.Diagnosis.Finding;
import org.epitome.query.explain.Diagnosis.Pattern;
import org.epitome.query.explain.Diagnosis.Repair;
import org.epitome.query.explain.Diagnosis.Verdict;
import org.epitome.query.graph.Data;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnoserTest {
  private static final String PREFIXES =
      "PREFIX : <http://example.org/> PREFIX o: <http://other.example/> PREFIX xsd: <%s> PREFIX rdfs: <%s>\n"
          .formatted(Vocabulary.XSD, Vocabulary.RDFS);
  private static final List<Fact> BOOKS =
      facts(
          """
          b1 a Book, b1 author w1, b1 title "Tides"@en, b1 pages "90"^^INT, b1 issued "2001-02-03"^^DATE,
          b2 a Book, b2 author w2, b2 title "Dunes"@en, b2 pages "70"^^INT, b2 publisher s1,
          w1 a Writer, w1 LABEL "Ann", w1 home c1, w2 a Writer, w2 LABEL "Bo", w2 home c2,
          c1 a City, c1 country n1, c2 a City, c2 country n1, n1 a Country, s1 a Shop,
          Book subClassOf Work, home domain Resident, author SUB creator"""
              .replace("INT", "<" + Vocabulary.XSD + "integer>")
              .replace("DATE", "<" + Vocabulary.XSD + "date>")
              .replace("LABEL", "<" + Vocabulary.RDFS + "label>")
              .replace("SUB", Vocabulary.SUB_PROPERTY_OF));

  private static final List<Summarized> GRAPHS = new ArrayList<>();

  @BeforeAll
  static void summarize() throws Exception {
    GRAPHS.add(Summarized.of(BOOKS, Summarizer.of(Kind.TYPED_STRONG)));
    GRAPHS.add(Summarized.of(BOOKS, Summarizer.of(Kind.WEAK).extents(true)));
    GRAPHS.add(Summarized.of(BOOKS, Summarizer.of(Kind.FB).depth(1).profile(false)));
  }

  @AfterAll
  static void remove() throws IOException {
    for (Summarized graph : GRAPHS) {
      graph.close();
    }
  }

  private static String select(String where) {
    return PREFIXES + "SELECT * { " + where + " } # a comment";
  }

  private static Diagnosis diagnose(Summarized graph, String query, boolean withData)
      throws IOException {
    return new Diagnoser(graph.offered())
        .diagnose(query, Input.DEFAULT_BASE, withData ? graph.data() : Data.none());
  }

  private static Diagnosis alone(String where) throws IOException {
    return diagnose(GRAPHS.get(0), select(where), false);
  }

  private static Diagnosis withData(String where) throws IOException {
    return diagnose(GRAPHS.get(0), select(where), true);
  }

  private static Repair best(Diagnosis diagnosis) {
    assertThat(diagnosis.findings()).as(diagnosis.toText()).isNotEmpty();
    assertThat(diagnosis.findings().get(0).repairs()).as(diagnosis.toText()).isNotEmpty();
    return diagnosis.findings().get(0).repairs().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ?b :auther ?w => misspelt-term => ?b :author ?w
          ?b a :Bok ; :title ?t => misspelt-term => ?b a :Book ; :title ?t
          ?b :auther ?w . ?c :auther ?w => misspelt-term => ?b :author ?w . ?c :author ?w
          ?b :author/:hom+ ?c => misspelt-term => ?b :author/:home+ ?c
          VALUES ?c { :Bok } ?b a ?c => misspelt-term => VALUES ?c { :Book } ?b a ?c
          ?b o:author ?w => wrong-prefix => ?b :author ?w
          ?w :author ?b . ?b :title ?t . ?b a :Book => reversed-property => ?b :author ?w . ?b :title ?t . ?b a :Book
          ?w a :Writer ; :home ?h ; :author ?b, ?c => reversed-property reversed-property => ?w a :Writer ; :home ?h ; ^:author ?b ; ^:author ?c
          ?w a :Writer ; :country ?n => missing-hop => ?w a :Writer ; :home/:country ?n
          ?b a :Shop ; :title ?t ; :pages ?p => wrong-class => ?b a :Book ; :title ?t ; :pages ?p
          ?b :author "http://example.org/w1" => literal-for-iri => ?b :author :w1
          ?b :pages "90" => wrong-datatype => ?b :pages 90
          ?b :issued ?d FILTER(?d > "2000-01-01") => wrong-datatype => ?b :issued ?d FILTER(?d > "2000-01-01"^^xsd:date)
          ?b :title "Tides" => wrong-language => ?b :title "Tides"@en
          ?b a :Work => inference => ?b a/rdfs:subClassOf* :Work
          ?w a :Resident => inference => ?w :home []
          ?b :creator ?w => inference => ?b :author ?w
          ?b a :Bok ; :titel ?t => misspelt-term misspelt-term => ?b a :Book ; :title ?t
          """)
  void theBestRepairIsTheOriginal(String broken, String kinds, String original) throws IOException {
    assertThat(Yardsticks.byArq(Answers.query(select(broken)), BOOKS)).isEmpty();
    assertThat(Yardsticks.byArq(Answers.query(select(original)), BOOKS)).isNotEmpty();
    for (Summarized graph : GRAPHS) {
      for (boolean withData : graph.equals(GRAPHS.get(2)) ? List.of(true) : List.of(false, true)) {
        Diagnosis diagnosis = diagnose(graph, select(broken), withData);
        assertThat(diagnosis.verdict()).isEqualTo(Verdict.EMPTY);
        assertThat(best(diagnosis).query()).as(diagnosis.toText()).isEqualTo(select(original));
        assertThat(best(diagnosis).kinds()).containsExactly(kinds.split(" "));
        assertThat(best(diagnosis).confirmed()).isEqualTo(withData);
      }
    }
  }

  @Test
  void aLanguageFilterIsJudgedByTheProfile() throws IOException {
    String broken = "?b :title ?t FILTER(LANGMATCHES(LANG(?t), 'de'))";
    assertThat(best(alone(broken)).query()).isEqualTo(select(broken.replace("'de'", "\"en\"")));
    Diagnosis without = diagnose(GRAPHS.get(2), select(broken), false);
    assertThat(without.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(without.notes()).anyMatch(note -> note.contains("no profile"));
  }

  @Test
  void aNameGivesItsNodeOrAStepToTheLabel() throws IOException {
    assertThat(withData("?b :author 'Ann'").findings().get(0).repairs())
        .extracting(Repair::query)
        .contains(select("?b :author :w1"), select("?b :author/rdfs:label 'Ann'"));
  }

  @Test
  void aWrongDeclarationIsMendedOnce() throws IOException {
    String query = "PREFIX e: <https://example.org/>\nSELECT * { ?b a e:Book ; e:title ?t }";
    assertThat(best(diagnose(GRAPHS.get(0), query, false)).query())
        .isEqualTo(query.replace("https", "http"));
  }

  @Test
  void blamesTheSmallestSetAndSaysWhereItIs() throws IOException {
    Finding finding =
        alone("?b :author ?w .\n?b :title ?t .\n?w :home ?c .\n  ?c :pages ?p").findings().get(0);
    assertThat(finding.patterns())
        .containsExactly(new Pattern("?w :home ?c", 4, 4), new Pattern("?c :pages ?p", 5, 6));
    assertThat(finding.reason())
        .contains(":home leads from instances of :Writer to instances of :City.");
  }

  @ParameterizedTest
  @CsvSource({
    "?b :title ?t OPTIONAL { ?b :home ?c }, optional",
    "?b :title ?t { SELECT (COUNT(*) AS ?n) { ?x :auther [] } }, count",
    "{ ?b :title ?t } UNION { ?b :titel ?t }, branch"
  })
  void aDeadPartDoesNotMakeTheQueryEmpty(String where, String part) throws IOException {
    assertThat(alone(where).verdict()).isNotEqualTo(Verdict.EMPTY);
    assertThat(withData(where).verdict()).isEqualTo(Verdict.ANSWERS);
    assertThat(alone(where).findings()).extracting(Finding::part).containsExactly(part);
    assertThat(best(withData(where)).confirmed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?b :title ?t OPTIONAL { ?b :publisher ?s } FILTER(!BOUND(?s))",
        "?b :title ?t OPTIONAL { ?b :pages ?p FILTER(LANG(?t) = 'en') }",
        "?b :title ?t { FILTER(!BOUND(?t)) }",
        "?b :title ?t { SELECT ?c { ?b :country ?c } }",
        "?b :pages ?p FILTER(?p = 90.0)",
        ":nowhere :unknown* ?x",
        "VALUES ?x { :nowhere } FILTER EXISTS { ?x :unknown* ?x }"
      })
  void findsNoFaultWithWhatWorks(String where) throws IOException {
    assertThat(alone(where).findings()).isEmpty();
    assertThat(withData(where).findings()).isEmpty();
    assertThat(withData(where).verdict()).isEqualTo(Verdict.ANSWERS);
  }

  @Test
  void theDataDecidesWhatTheSummaryCannot() throws IOException {
    String where = "?b :title 'Tides'@en ; :pages 70 ; :author ?w";
    assertThat(alone(where).verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(alone(where).message()).contains("cannot tell", "INPUT");
    assertThat(withData(where).verdict()).isEqualTo(Verdict.EMPTY);
    assertThat(withData(where).basis()).isEqualTo(Basis.DATA);
    assertThat(withData(where).findings().get(0).patterns()).hasSize(2);
  }

  @Test
  void extentsKnowEachNode() throws IOException {
    assertThat(best(diagnose(GRAPHS.get(1), select("?b :publisher :s11"), false)).query())
        .isEqualTo(select("?b :publisher :s1"));
  }

  @Test
  void namesWhatRemovesEveryRow() throws IOException {
    Diagnosis diagnosis = withData("?b :pages ?p FILTER(?p > 1) MINUS { ?b :title [] }");
    assertThat(diagnosis.verdict()).isEqualTo(Verdict.EMPTY);
    assertThat(diagnosis.findings().get(0).patterns())
        .singleElement()
        .matches(one -> one.text().startsWith("MINUS"));
  }

  @Test
  void judgesNoOtherServerOrGraph() throws IOException {
    assertThat(withData("SERVICE <urn:other> { ?b :auther ?w }").verdict())
        .isEqualTo(Verdict.UNKNOWN);
    assertThat(diagnose(GRAPHS.get(0), "ASK FROM <urn:other> { ?b <urn:p> ?w }", true).verdict())
        .isEqualTo(Verdict.UNKNOWN);
    assertThatThrownBy(
            () ->
                new Diagnoser(GRAPHS.get(0).offered())
                    .diagnose("ASK {}", Input.DEFAULT_BASE, Answers.data(facts("x p y"))))
        .hasMessageContaining("other data");
  }

  @Test
  void aSaturatedSummaryAllowsWhatOnlyInferenceAnswers() throws Exception {
    try (Summarized graph =
        Summarized.of(BOOKS, Summarizer.of(Kind.STRONG).saturate(Saturation.SHORTCUT))) {
      assertThat(diagnose(graph, select("?b a :Work"), false).verdict()).isEqualTo(Verdict.UNKNOWN);
      assertThat(best(diagnose(graph, select("?b a :Work"), true)).kinds())
          .containsExactly("inference");
    }
  }

  @Test
  void opaqueNamesAreFoundAndShownByTheirLabels() throws Exception {
    String label = "<" + Vocabulary.RDFS + "label>";
    List<Fact> facts =
        facts(
            "Q1 P31 Q5, Q1 P19 Q2, Q2 P31 Q515, Q5 L \"human\"@en, P19 L \"birthplace\"@en"
                .replace("L", label));
    try (Summarized graph =
        Summarized.of(facts, Summarizer.of(Kind.TYPED_STRONG).typeProperties(Fact.iri("P31")))) {
      Diagnosis diagnosis = diagnose(graph, select("?x a :Human ; :birthPlace ?y"), false);
      assertThat(best(diagnosis).query()).isEqualTo(select("?x :P31 :Q5 ; :P19 ?y"));
      assertThat(best(diagnosis).description()).contains(":Q5 (human)", ":P19 (birthplace)");
    }
  }

  @Test
  void threadsShareOneDiagnoser() throws IOException {
    String query = select("?w a :Writer ; :country ?n");
    Diagnoser shared = new Diagnoser(GRAPHS.get(0).offered().folder());
    List<Diagnosis> all =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(
                unused -> {
                  try {
                    return shared.diagnose(query, Input.DEFAULT_BASE, GRAPHS.get(0).data());
                  } catch (IOException e) {
                    throw new AssertionError(e);
                  }
                })
            .toList();
    assertThat(all).containsOnly(diagnose(GRAPHS.get(0), query, true));
  }
}

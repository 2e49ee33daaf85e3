package org.epitome.query.traversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epitome.query.testing.Summarized.facts;
import static org.epitome.query.testing.Summarized.fb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Data;
import org.epitome.query.path.IriAbbreviations;
import org.epitome.query.path.PathParser;
import org.epitome.query.path.PathWalker;
import org.epitome.query.path.TermParser;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.summary.Quotient;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Notes;
import org.epitome.query.testing.Summarized;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraversalTest {
  static final IriAbbreviations NAMES =
      new IriAbbreviations(
          prefix -> prefix.isEmpty() ? "http://example.org/" : null, "http://example.org/");

  /** Each of p and q is a perfect matching, so the summary cannot see that they never agree. */
  static final List<Fact> CROSSED = facts("x1 a C, x2 a C, x1 p y1, x2 p y2, x1 q y2, x2 q y1");

  private static final List<Fact> CHAIN =
      facts("x a C, x p y, y q z, z r w, u a C, u p v, v q t, C subClassOf D, D subClassOf E");

  static Traversal traversal(String start, String path) throws IOException {
    return new Traversal(
        TermParser.parse("from", start, NAMES), PathParser.parse("path", path, NAMES));
  }

  private static List<String> iris(String names) {
    return names.isEmpty() ? List.of() : Arrays.stream(names.split(" ")).map(Fact::iri).toList();
  }

  @Test
  void everyRouteGivesTheNodesThatTheDefinitionDoes() throws Exception {
    Map<String, Integer> routes = new TreeMap<>();
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 100); seed++) {
      List<Fact> facts = RandomGraphs.graph(seed);
      if (facts.isEmpty()) {
        continue;
      }
      RandomPaths paths = new RandomPaths(seed, facts);
      try (Summarized graph = Summarized.of(facts, Summarized.anySummarizer(seed))) {
        for (int i = 0; i < 25; i++) {
          RandomPaths.Sample sample = paths.next();
          String start = paths.startFor(sample);
          Traversal traversal = traversal(start, sample.text());
          Notes notes = new Notes();
          Data unread = Data.lazy(graph.data().graph()::flat, Optional.of(info(graph)));
          for (List<String> ends :
              List.of(
                  traversal.on(graph.data(), Explanation.NONE),
                  traversal.through(graph.offered(), i % 2 == 0 ? unread : graph.data(), notes))) {
            assertThat(ends)
                .as("seed %d: %s from %s%n%s", seed, sample.text(), start, notes.text())
                .containsExactlyInAnyOrderElementsOf(sample.endsFrom(start));
          }
          Stream.of("exact on blocks, then", "pruned", "then the data", "the plain data")
              .filter(notes.text()::contains)
              .forEach(route -> routes.merge(route, 1, Integer::sum));
        }
      }
    }
    assertThat(routes).hasSize(4).allSatisfy((route, count) -> assertThat(count).isGreaterThan(50));
  }

  private static GraphInfo info(Summarized graph) {
    return new GraphInfo(1, 0, 0, graph.offered().facts().fingerprint(), Map.of());
  }

  @ParameterizedTest
  @CsvSource({"^a/(:p & :q), '', y1 y2", "^a/(:p ~ :q), y1 y2, ''", "^a/[:p & :q], '', x1 x2"})
  void theDataDecidesWherePairsMatter(String path, String right, String onSummaryAlone)
      throws Exception {
    try (Summarized graph = Summarized.of(CROSSED, fb(-1))) {
      Traversal traversal = traversal(":C", path);
      Quotient summary = graph.offered().quotient();
      BitSet blocks =
          new PathWalker(summary.graph())
              .image(traversal.path(), summary.placesOf(traversal.start()));
      assertThat(summary.members().terms(blocks)).hasSameElementsAs(iris(onSummaryAlone));
      assertThat(traversal.through(graph.offered(), graph.data(), Explanation.NONE))
          .containsExactlyInAnyOrderElementsOf(iris(right));
    }
  }

  @ParameterizedTest
  @CsvSource({
    ":C, ^a, 1, x u",
    ":C, ^a/:p/[:q/:r], 2, y",
    ":C, ^a/[:p/[:q/:r]], 3, x",
    ":C, ^a/[not :p/:q/:r]/:p, 4, v",
    ":C, ^a/(:p|:p/:q), 3, y v z t",
    ":E, ^<" + Vocabulary.RDFS + "subClassOf>*/^a, 1, x u"
  })
  void answersAloneFromTheDepthThatThePathNeeds(String start, String path, int need, String ends)
      throws Exception {
    Traversal traversal = traversal(start, path);
    // A long tail keeps refinement from reaching its fixpoint.
    List<Fact> facts = new ArrayList<>(CHAIN);
    IntStream.range(0, 12).forEach(i -> facts.addAll(facts("n" + i + " next n" + (i + 1))));
    try (Summarized enough = Summarized.of(facts, fb(need));
        Summarized shallow = Summarized.of(facts, fb(need - 1))) {
      assertThat(traversal.through(enough.offered(), Data.none(), Explanation.NONE))
          .containsExactlyInAnyOrderElementsOf(iris(ends));
      assertThatThrownBy(() -> traversal.through(shallow.offered(), Data.none(), Explanation.NONE))
          .hasMessageContainingAll("needs depth " + need, "INPUT");
    }
  }

  @Test
  void aStartOutsideTheGraphStaysWhereItIs() throws IOException {
    Data data = Answers.data(CHAIN);
    assertThat(traversal(":nowhere", ":p*/[not :q]").on(data, Explanation.NONE))
        .isEqualTo(iris("nowhere"));
    assertThat(traversal(":nowhere", ":p+").on(data, Explanation.NONE)).isEmpty();
  }

  @Test
  void dataThatIsItselfASummaryIsNotMistakenForBlocks() throws Exception {
    String named = "<" + Vocabulary.BLOCK_PREFIX + "0".repeat(32) + ">";
    try (Summarized graph = Summarized.of(facts("x a C, x a " + named), fb(-1))) {
      assertThat(traversal(":C", "^a/a").through(graph.offered(), graph.data(), Explanation.NONE))
          .containsExactlyInAnyOrder(Fact.iri("C"), named);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        ":a/:b & :c | :d; ((:a/:b) & :c) | :d",
        ":a ~ :b & :c; (:a ~ :b) & :c",
        "^:a*/<b>; (^(:a*))/<http://example.org/b>",
        "[not :a and :b or :c]; [((not :a) and :b) or :c]",
        "[(:a|:b)/:c = 1]; [((:a|:b)/:c = '1'^^<" + Vocabulary.XSD + "integer>)]",
        ":p/[:a] and not [:b = 'x'@EN]/:q; :p/[:a and not :b = \"\\u0078\"@en]/:q",
        "!(:a|^a); !:a | ^!<" + Vocabulary.RDF + "type>"
      })
  void readsShortFormsAsTheirLongForms(String brief, String spelled) throws IOException {
    assertThat(PathParser.parse("path", brief, NAMES))
        .isEqualTo(PathParser.parse("path", spelled, NAMES));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        ":p/; 4; found the end",
        ":p/[:q; 7; expected ']'",
        ":p :q; 4; found ':q'",
        ":p/no:q; 4; --prefix no=IRI",
        "[:p = ]; 7; a literal",
        ":p/<a b>; 4; not closed",
        ":p{2}; 3; unexpected '{'",
        "http://example.org/p; 1; angle brackets"
      })
  void pointsAtTheColumnOfASyntaxError(String path, int column, String cause) {
    assertThatThrownBy(() -> PathParser.parse("--path", path, NAMES))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--path", "column " + column + ":", cause)
        .hasMessageEndingWith("\n" + " ".repeat(column + 1) + "^");
  }
}

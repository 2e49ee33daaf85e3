package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Patches, blank nodes and refusals. */
class UpdaterTest {
  private static final String OLD =
      "_:a <urn:p> _:b .\n_:x.y <urn:p> \"1\" .\n<urn:s> <urn:p> <urn:o> .\n";
  private static final String XSD = "http://www.w3.org/2001/XMLSchema#";

  @TempDir private Path folder;

  private Path graph;

  @BeforeEach
  void loadTheGraph() throws Exception {
    graph = load(file("old.nt", OLD), "graph");
  }

  private Input file(String name, String text) throws IOException {
    return Input.of(Files.writeString(folder.resolve(name), text));
  }

  private Path load(Input input, String name) throws EpitomeException {
    Loader.create().shards(2).run(input, Output.to(folder.resolve(name)).overwrite(true));
    return folder.resolve(name);
  }

  private UpdatedGraph run(Updater updater) throws EpitomeException {
    return updater.run(
        Input.of(graph), Output.to(graph).overwrite(true), TestExecutions.stepping(2));
  }

  private Updater patch(String text) throws IOException {
    return Updater.create().patch(file("p.rdfp", text));
  }

  private void assertHolds(String turtle) throws Exception {
    assertThat(info(graph).fingerprint())
        .isEqualTo(info(load(file("expected.ttl", turtle), "expected")).fingerprint());
  }

  private static GraphInfo info(Path stored) throws IOException {
    return StoredGraph.open(new LocalLocation(stored)).info();
  }

  private void assertRefused(Updater updater, String... parts) throws Exception {
    GraphInfo before = info(graph);
    assertThatThrownBy(() -> run(updater))
        .isInstanceOf(EpitomeException.class)
        .hasMessageContainingAll(parts);
    assertThat(info(graph)).isEqualTo(before);
  }

  @Test
  void aPatchMaySpellItsTermsInAllWays() throws Exception {
    run(
        patch(
            """
            \uFEFFH id <uuid:1> . # a comment . A
            TX . PA "ex" "http://example.org/" . PA old: <urn:old:> . PD "old" .
            A <urn:s> <urn:n> 1 . A <urn:s> <urn:n> -1.5. A <urn:s> <urn:n> 1e3 .
            A <urn:s> <urn:n> true.
            A <urn:s>
              <urn:t> 'é "#. \\u0041'@EN-gb <urn:graph> .\r
            A <urn:s> <urn:t> '''two
            lines''' .
            A <urn:s> <urn:t> ""^^<%sstring>.
            A <_:f0_a> <urn:t> <<( _:f0_b <urn:p> "o" )>> .
            D _:f0_x.002ey <urn:p> "1" .
            TC .
            Z .
            """
                .formatted(XSD)));
    assertHolds(
        """
        _:a <urn:p> _:b; <urn:t> <<( _:b <urn:p> "o" )>> .
        <urn:s> <urn:p> <urn:o>; <urn:n> 1, -1.5, 1e3, true;
          <urn:t> 'é "#. A'@en-gb, "two\\nlines", "" .
        """);
    assertThat(info(graph).prefixes()).isEqualTo(Map.of("ex", "http://example.org/"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TX .~A <urn:a> <urn:b> <urn:c> .  | p.rdfp:1 | has no TC or TA
          ~A <urn:a> <urn:b> <urn:c>        | p.rdfp:2 | cut short
          TX .~TX .                         | p.rdfp:2 | within the transaction of line 1
          TC .                              | p.rdfp:1 | TC without a TX
          ~~<urn:a> <urn:b> <urn:c> .       | p.rdfp:3 | not RDF Patch
          A <urn:a> <urn:b> .               | p.rdfp:1 | takes a triple or a quad
          A ex:a <urn:b> <urn:c> .          | p.rdfp:1 | ex:a is no term
          ~A <urn:a> <urn:b> "c .~          | p.rdfp:2 | no closing quote
          A <urn:a> <urn:b> <urn:c          | p.rdfp:1 | no closing >
          ~A "a" <urn:b> <urn:c> .          | p.rdfp:2 | p.rdfp
          ~D _:a <urn:p> _:b .              | p.rdfp:2 | such as _:f0_a
          A _:b <urn:q> <urn:c> .           | p.rdfp:1 | the graph's _:f0_b
          """)
  void aBadPatchChangesNothing(String text, String place, String cause) throws Exception {
    Input patch = file("p.rdfp", text.replace('~', '\n')).skipErrors(true);
    assertRefused(Updater.create().patch(patch), place, cause);
  }

  @Test
  void aTripleThatAPatchMovesToAnotherGraphStays() throws Exception {
    String triple = " <urn:s> <urn:p> <urn:o> ";
    UpdatedGraph updated = run(patch("A" + triple + "<urn:g2> .\nD" + triple + "<urn:g1> ."));
    assertHolds(OLD);
    assertThat(updated.warnings()).singleElement().asString().contains("no graph names");

    Input other = file("p.rdfp", "D" + triple + "<urn:g1> .").graphs("urn:g2");
    run(Updater.create().patch(other));
    assertHolds(OLD);
  }

  @Test
  void patchesOutOfTheirOrderAreAWarning() throws Exception {
    Updater updater =
        Updater.create()
            .patch(file("1.rdfp", "H id <uuid:1> ."))
            .patch(file("3.rdfp", "H id <uuid:3> . H prev <uuid:2> ."));
    assertThat(run(updater).warnings()).singleElement().asString().contains("to follow uuid:2");
  }

  @Test
  void aLabelThatTheGraphNeverHadIsANewNode() throws Exception {
    run(patch("A _:c <urn:p> _:f0_a .\nA _:c <urn:p> _:d .\nD _:c <urn:p> _:d ."));
    assertHolds(OLD + "_:c <urn:p> _:a .");
  }

  @Test
  void nodesWithoutALabelAreNewEachTimeAndGoByTheLabelsThatTheyGet() throws Exception {
    graph = load(file("old.ttl", "[] <urn:p> <urn:o> ."), "graph");
    Input more = file("more.ttl", "[] <urn:p> <urn:o> .");
    String label = "_:u" + info(graph).fingerprint().hex().substring(0, 12) + "i0f0n0";
    assertThat(run(Updater.create().add(more)).triples()).isEqualTo(2);
    assertThat(run(Updater.create().add(more).add(more)).triples()).isEqualTo(4);
    assertRefused(Updater.create().remove(more), "more.ttl", "without a label");

    Input named = file("gone.nt", label + " <urn:p> <urn:o> .\n_:f0n0 <urn:p> <urn:o> .");
    assertThat(run(Updater.create().remove(named)).removed()).isEqualTo(2);
  }

  @Test
  void aLabelThatCouldMeanTwoNodesIsRefused() throws Exception {
    Input again = file("again.nt", "_:a <urn:p> _:b .");
    assertRefused(Updater.create().add(again), "again.nt", "ambiguous", "--new-blank-nodes");
    assertRefused(Updater.create().remove(again), "again.nt", "ambiguous");
    assertRefused(Updater.create().add(file("again.nt", OLD).sharedBlankNodes(true)), "ambiguous");
    assertRefused(
        patch("A _:c <urn:p> 1 .").add(file("c.nt", "_:c <urn:p> <urn:o> .")), "p.rdfp:1", "c.nt");
    assertThat(run(Updater.create().add(again).newBlankNodes(true)).added()).isEqualTo(2);

    graph = load(file("printed.nt", "_:f0_a <urn:p> <urn:o> ."), "graph");
    assertRefused(patch("D _:f0_a <urn:p> <urn:o> ."), "the graph's _:f0_f0_a");
    assertThat(run(patch("D _:f0_f0_a <urn:p> <urn:o> .")).triples()).isZero();
  }

  @Test
  void sharedLabelsNameTheSameNodesAsInTheLoad() throws Exception {
    graph = load(file("old.nt", OLD).sharedBlankNodes(true), "graph");
    Input patch = file("p.rdfp", "D _:a <urn:p> _:g_b .\nA _:a <urn:p> _:c .");
    run(Updater.create().patch(patch.sharedBlankNodes(true)));
    Input changed = file("new.nt", OLD.replace("_:b", "_:c")).sharedBlankNodes(true);
    assertThat(info(graph)).isEqualTo(info(load(changed, "expected")));
  }

  @Test
  void skippedLinesOfBothInputsAreListed() throws Exception {
    Input bad = file("bad.nt", "<urn:a> <urn:b> <urn:c> .\n<urn:a> oops .\n").skipErrors(true);
    assertThat(run(Updater.create().remove(bad).add(bad)).added()).isOne();
    assertThat(Files.readAllLines(graph.resolve("rejected.tsv"))).hasSize(3);
    run(patch(""));
    assertThat(graph.resolve("rejected.tsv")).doesNotExist();
  }

  @Test
  void aGraphOfTheFirstReleaseCanBeUpdated() throws Exception {
    Path released = Path.of(getClass().getResource("/release-0.1/graph").toURI());
    Graph more = RDFParser.fromString("<urn:a> <urn:b> <urn:c> .", Lang.NT).toGraph();
    Execution execution = TestExecutions.stepping(2);
    Updater.create()
        .add(Input.of(more))
        .run(Input.of(released), Output.to(graph).overwrite(true), execution);
    assertThat(info(graph).triples()).isEqualTo(info(released).triples() + 1);
    run(Updater.create().remove(Input.of(more)));
    for (String name : List.of("properties.bin", "shard-00000.bin", "shard-00001.bin")) {
      assertThat(graph.resolve(name)).hasSameBinaryContentAs(released.resolve(name));
    }
  }
}

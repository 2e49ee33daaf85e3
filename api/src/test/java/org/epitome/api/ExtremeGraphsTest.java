package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.compute.quotients.refinement.RoundCounter;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.coordinator.job.Assembly;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.quotients.ByRefinement;
import org.epitome.coordinator.quotients.SummaryPlan;
import org.epitome.coordinator.quotients.SummarySpec;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.LocalLocation;
import org.epitome.testing.Fact;
import org.epitome.testing.SteppingEngine;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Empty, long and lopsided graphs, on real Giraph. */
class ExtremeGraphsTest {
  @TempDir Path folder;

  private Summary summarize(Kind kind, Stream<Fact> facts) throws Exception {
    Path file = folder.resolve("graph.nt");
    if (!Files.exists(file)) {
      Fact.write(facts.toList(), file);
    }
    return Summarizer.of(kind).run(Input.of(file), Output.to(folder.resolve(kind.label())));
  }

  private static Stream<Fact> chain(int nodes) {
    return IntStream.range(1, nodes)
        .mapToObj(i -> new Fact(Fact.iri("n" + i), Fact.iri("next"), Fact.iri("n" + (i + 1))));
  }

  @ParameterizedTest
  @EnumSource(names = {"TYPED_STRONG", "TYPES", "FB"})
  void anEmptyGraphHasAnEmptySummary(Kind kind) throws Exception {
    Summary summary = summarize(kind, Stream.of());
    assertThat(List.of(summary.triples(), summary.summaryNodes(), summary.summaryTriples()))
        .containsOnly(0L);
    assertThat(folder.resolve(kind.label()).resolve("summary.nt")).isEmptyFile();
  }

  @Test
  void aChainOfAThousandNodesReachesItsFixpoint() throws Exception {
    assertThat(summarize(Kind.FB, chain(1000)).blocks()).isEqualTo(1000);
    assertThat(new WrittenSummary(folder.resolve("fb")).stats().get("fixpoint").getAsBoolean())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"FW, 5", "BW, 5", "FB, 5", ", 8"})
  void aChainIsRefinedWithWorkInProportionToItsLength(Kind kind, long signingsPerNode)
      throws Exception {
    int nodes = 120;
    // A hub beside every node must not wake them all in each round.
    Stream<Fact> spokes =
        chain(nodes).map(link -> new Fact(link.subject(), Fact.iri("in"), Fact.iri("hub")));
    Path file =
        Fact.write(Stream.concat(chain(nodes), spokes).toList(), folder.resolve("graph.nt"));
    Definition definition =
        kind == null ? CustomEquivalence.of(new DualBisimulation()) : new Definition.OfKind(kind);
    SummarySpec fixpoint =
        new SummarySpec(
            definition.criterion(ByRefinement.UNBOUNDED, false),
            PropertyChoices.NONE,
            null,
            SummarySpec.Way.NONE,
            false,
            null);
    for (String name : List.of("summary.nt", "edges.tsv", "blocks.tsv")) {
      Files.createDirectory(folder.resolve(name));
    }
    Ledger ledger =
        new SteppingEngine(2)
            .run(
                GraphSource.of(List.of(new LocalLocation(file)), ReadOptions.DEFAULT),
                new SummaryPlan(fixpoint, folder.toString(), Assembly.JOINED).phases(),
                new LocalLocation(folder))
            .ledger();
    assertThat(ledger.blocks()).isGreaterThanOrEqualTo(nodes);
    assertThat(ledger.total(RoundCounter.SIGNED)).isBetween((long) nodes, signingsPerNode * nodes);
  }

  @Test
  void aNodeWithAMillionEdgesIsNoTrouble() throws Exception {
    Stream<Fact> star =
        IntStream.range(0, 1_000_000)
            .mapToObj(
                i ->
                    i % 2 == 0
                        ? new Fact("<urn:hub>", "<urn:p>", "<urn:" + i + ">")
                        : new Fact("<urn:" + i + ">", "<urn:p>", "<urn:hub>"));
    Summary summary = summarize(Kind.FB, star);
    assertThat(List.of(summary.triples(), summary.blocks(), summary.summaryTriples()))
        .containsExactly(1_000_000L, 3L, 2L);
    assertThat(summarize(Kind.STRONG, Stream.of()).blocks()).isEqualTo(3);
  }
}

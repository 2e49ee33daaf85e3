package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.compute.semantic.embedding.Words;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.generate.Ontology;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Terms;
import org.epitome.io.vectors.EmbeddingFolder;
import org.epitome.io.vectors.PredicateVectors;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.RealData;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbedderTest {
  private static final String LABEL = RandomGraphs.LABEL;

  @TempDir private Path folder;

  @Property(tries = 8, seed = "1")
  void orderAndShardsChangeNoBit(@ForAll long seed, @ForAll boolean byWords) throws Exception {
    assertSameBits(seed, byWords, TestExecutions.stepping(2 + Math.floorMod(seed, 5)));
  }

  @Test
  void workersAndThreadsChangeNoBitOnGiraph() throws Exception {
    assertSameBits(5, false, TestExecutions.giraph(2, 2));
  }

  private static void assertSameBits(long seed, boolean byWords, Execution execution)
      throws Exception {
    List<Fact> facts = RandomGraphs.graph(seed);
    Embedder embedder =
        (byWords ? Embedder.words() : Embedder.graph().walks(50)).dimensions(6).seed(seed);
    try (Scratch scratch = new Scratch()) {
      Embedding first = embedder.run(scratch.input(facts), TestExecutions.stepping(1));
      Collections.shuffle(facts, new Random(seed));
      Embedding second = embedder.run(scratch.input(facts), execution);
      assertThat(second.predicates())
          .map(Terms::iri)
          .hasSameElementsAs(facts.stream().map(Fact::property).toList());
      first
          .predicates()
          .forEach(iri -> assertThat(second.vector(iri)).isEqualTo(first.vector(iri)));
    }
  }

  @Test
  void anotherSeedGivesOtherVectors() throws Exception {
    Input input = input(RandomGraphs.graph(5));
    Embedder embedder = Embedder.graph().walks(50).dimensions(6);
    assertThat(embedder.seed(1).run(input, TestExecutions.stepping(1)).vector("rdf:type"))
        .isNotEqualTo(embedder.seed(2).run(input, TestExecutions.stepping(1)).vector("rdf:type"));
  }

  // Of about 600 pairs 11 are planted, so the precision of chance is 2%.
  @ParameterizedTest
  @CsvSource({"graph, 0.6, 1.0", "words, 0.2, 0.35"})
  void findsPlantedSynonyms(String model, double precision, double recall) throws Exception {
    Path graph = folder.resolve("graph.nt");
    GraphGenerator.write(GraphShape.of(20_000, 3), Files.newOutputStream(graph));
    Embedder embedder = model.equals("graph") ? Embedder.graph() : Embedder.words();
    List<SimilarPair> found =
        embedder
            .run(Input.of(graph), TestExecutions.stepping(2))
            .similar(Embedding.DEFAULT_THRESHOLD);
    double right = found.stream().filter(EmbedderTest::isPlanted).count();
    int planted =
        Ontology.SYNONYMS.stream().mapToInt(group -> group.size() * (group.size() - 1) / 2).sum();
    assertThat(right / found.size()).as("precision of %s", found).isGreaterThanOrEqualTo(precision);
    assertThat(right / planted).as("recall of %s", found).isGreaterThanOrEqualTo(recall);
  }

  private static boolean isPlanted(SimilarPair pair) {
    List<String> names =
        Stream.of(pair.first(), pair.second())
            .map(iri -> iri.replace(Ontology.NAMESPACE, ""))
            .toList();
    return Ontology.SYNONYMS.stream().anyMatch(group -> group.containsAll(names));
  }

  @Test
  void findsSynonymsInDbpedia() throws Exception {
    Embedding embedding =
        Embedder.graph()
            .run(Input.of(RealData.file("esbm-v1.2.nt.gz")), TestExecutions.stepping(1));
    assertThat(embedding.similarTo("dbo:musicalArtist", 0.5).get(0).second())
        .endsWith("/musicalBand");
    assertThat(embedding.cosine("foaf:name", "rdfs:label")).isGreaterThan(0.5);
    assertThat(embedding.cosine("dbo:birthPlace", "dbo:birthDate")).isLessThan(0.5);
  }

  @Test
  void labelsGiveOpaqueNamesTheirWords() throws Exception {
    List<Fact> facts = withPredicates("P19", "P20", "birthPlace", "population");
    facts.add(new Fact(Fact.iri("P19"), LABEL, "\"Place of birth\"@en"));
    facts.add(new Fact(Fact.iri("P19"), LABEL, "\"Geburtsort\"@de"));
    facts.add(new Fact(Fact.iri("P20"), LABEL, Fact.iri("birthPlace")));
    assertThat(Embedder.words().run(input(facts), TestExecutions.stepping(3)).similar(0.5))
        .singleElement()
        .asString()
        .contains("/P19 ", "/birthPlace");
  }

  @Test
  void pretrainedVectorsKnowWhatSpellingDoesNot() throws Exception {
    Path vectors =
        Files.writeString(
            folder.resolve("words.txt"),
            "4 3\nSpouse 0 0 1\nspouse 2 0 0\nwife 3 4 0\nheight 0 0 1\n");
    Embedding embedding =
        Embedder.words(vectors.toString())
            .run(
                input(withPredicates("spouse", "hasWife", "height", "zork", "isZork")),
                TestExecutions.stepping(2));
    assertThat(embedding.cosine(Fact.iri("spouse"), Fact.iri("hasWife")))
        .isCloseTo(0.6, within(1e-6));
    assertThat(embedding.cosine(Fact.iri("spouse"), Fact.iri("height"))).isZero();
    assertThat(embedding.cosine(Fact.iri("zork"), Fact.iri("isZork"))).isCloseTo(1, within(1e-6));
    assertThat(embedding.warnings())
        .singleElement()
        .asString()
        .contains("1 of the predicates' 4 words", "zork");
  }

  @ParameterizedTest
  @CsvSource({
    "http://example.org/placeOfBirth, place birth",
    "http://example.org/ns#hasHTMLPage/, html page",
    "urn:x:initial_release-date, initial release date",
    "http://example.org/caf%C3%A9Name, café name",
    "http://example.org/100%, 100",
    "http://example.org/has, has"
  })
  void splitsNames(String iri, String words) {
    assertThat(Words.of(iri, List.of())).containsExactly(words.split(" "));
  }

  @Test
  void anEmptyGraphHasNoVectors() throws Exception {
    for (Embedder embedder : List.of(Embedder.graph(), Embedder.words())) {
      Path out = Files.createTempDirectory(folder, "out");
      assertThat(
              embedder
                  .run(input(List.of()), Output.to(out), TestExecutions.stepping(2))
                  .predicates())
          .isEmpty();
      assertThat(EmbeddingFolder.read(new LocalLocation(out)).vectors().iris()).isEmpty();
    }
  }

  @Test
  void storedVectorsComeBackBitForBit() throws Exception {
    Path out = folder.resolve("out");
    Embedding embedding =
        Embedder.words()
            .run(
                input(withPredicates("birthPlace", "a\\u0020b", "größe")),
                Output.to(out),
                TestExecutions.stepping(1));
    PredicateVectors read = EmbeddingFolder.read(new LocalLocation(out)).vectors();
    assertThat(read.iris()).isEqualTo(embedding.predicates()).contains("http://example.org/a b");
    read.iris()
        .forEach(iri -> assertThat(read.vector(read.find(iri))).isEqualTo(embedding.vector(iri)));
  }

  private static List<Fact> withPredicates(String... names) {
    return new ArrayList<>(
        Arrays.stream(names)
            .map(name -> new Fact(Fact.iri("s"), Fact.iri(name), Fact.iri("o")))
            .toList());
  }

  private Input input(List<Fact> facts) throws IOException {
    return Input.of(Fact.write(facts, folder.resolve("graph.nt")));
  }
}

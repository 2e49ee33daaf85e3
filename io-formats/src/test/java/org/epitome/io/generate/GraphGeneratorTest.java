package org.epitome.io.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphGeneratorTest {
  private static List<String> lines(GraphShape shape) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    GraphGenerator.write(shape, bytes);
    return bytes.toString(UTF_8).lines().toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 50, 20_000})
  void thereAreExactlySoManyDistinctTriples(int triples) throws IOException {
    for (boolean regular : new boolean[] {false, true}) {
      List<String> lines = lines(new GraphShape(triples, 1, 0.9, regular, 2));
      assertThat(lines).hasSize(triples);
      assertThat(Set.copyOf(lines)).hasSize(triples);
    }
  }

  @Test
  void theSeedAloneDecidesTheBytes() throws IOException {
    assertThat(lines(GraphShape.of(2000, 7)))
        .isEqualTo(lines(GraphShape.of(2000, 7)))
        .isNotEqualTo(lines(GraphShape.of(2000, 8)));
  }

  @Test
  void skewMakesHubs() throws IOException {
    assertThat(largestInDegree(0.9)).isGreaterThan(20 * largestInDegree(0));
  }

  private static long largestInDegree(double skew) throws IOException {
    return Collections.max(
        lines(new GraphShape(30_000, 1, skew, false, 0)).stream()
            .map(line -> line.split(" ")[2])
            .filter(object -> object.contains("/resource/"))
            .collect(Collectors.groupingBy(object -> object, Collectors.counting()))
            .values());
  }

  @Test
  void everyPlantedSynonymOccurs() throws IOException {
    assertThat(lines(GraphShape.of(5000, 1)).stream().map(line -> line.split(" ")[1]))
        .containsAll(Ontology.SYNONYMS.stream().flatMap(List::stream).map(Ontology::term).toList());
  }
}

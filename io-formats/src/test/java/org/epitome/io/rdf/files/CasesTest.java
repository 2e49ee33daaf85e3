package org.epitome.io.rdf.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Set;
import org.epitome.io.rdf.ReadOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Small files of the kinds that people have, each with what must come of it. */
class CasesTest extends InFolder {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = "/reading/expected.tsv",
      delimiter = '\t',
      numLinesToSkip = 1,
      emptyValue = "")
  void givesItsTriplesAndItsMessage(
      String name, String flags, String count, String inGraph, String inMessage)
      throws IOException, URISyntaxException {
    Path input = Path.of(CasesTest.class.getResource("/reading/" + name).toURI());
    ReadOptions options = "--skip-errors".equals(flags) ? Read.SKIPPING : ReadOptions.DEFAULT;
    if (count.equals("refused")) {
      assertRefused(options, input, inMessage);
      return;
    }
    Read read = Read.of(options, input);
    assertThat(Set.copyOf(read.triples())).hasSize(Integer.parseInt(count));
    if (inGraph != null) {
      assertThat(read.triples()).anyMatch(triple -> triple.contains(inGraph));
    }
    if (inMessage == null) {
      assertThat(read.messages()).isEmpty();
    } else {
      assertThat(read.messages()).contains(inMessage);
    }
  }
}

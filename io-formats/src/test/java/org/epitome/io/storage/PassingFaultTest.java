package org.epitome.io.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassingFaultTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.nt     | '' | <urn:s> <urn:p> <urn:o> . | ''
          a.nt.gz  | '' | <urn:s> <urn:p> <urn:o> . | ''
          a.ttl    | @prefix x: <urn:> . | x:s x:p x:o . | ''
          a.rdf    | <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"> | <r:Seq/> | </r:RDF>
          a.jsonld | [ | {"@id": "urn:s", "urn:p": 1}, | {}]
          """)
  void aStreamThatBreaksOffIsNeitherBadInputNorSkipped(
      String name, String head, String line, String tail) throws IOException {
    try (OutputStream out = create(folder.resolve(name))) {
      out.write((head + "\n" + (line + "\n").repeat(20_000) + tail).getBytes(UTF_8));
    }
    Location file = MockStore.storage().locate("mock://store" + folder.resolve(name));
    MockStore.of(file).failOn(name);
    ReadOptions skipping =
        new ReadOptions(
            ReadOptions.DEFAULT_BASE, false, null, UTF_8, false, true, RemoteContexts.NONE);

    assertThatThrownBy(() -> GraphSource.of(List.of(file), skipping).read(1, ReadListener.NONE))
        .matches(PassingFault::caused, "caused by the passing fault");
  }

  private static OutputStream create(Path file) throws IOException {
    OutputStream plain = Files.newOutputStream(file);
    return !file.toString().endsWith(".gz")
        ? plain
        : new GZIPOutputStream(plain) {
          {
            def.setLevel(Deflater.NO_COMPRESSION);
          }
        };
  }

  @Test
  void aMissingFileIsNoPassingFault() {
    assertThatThrownBy(() -> MockStore.storage().locate("mock://store" + folder + "/absent").open())
        .isInstanceOf(IOException.class)
        .matches(thrown -> !PassingFault.caused(thrown));
  }
}

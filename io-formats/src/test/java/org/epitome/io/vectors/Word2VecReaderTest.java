package org.epitome.io.vectors;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.epitome.io.InputException;
import org.epitome.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Word2VecReaderTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 2\ncafé 1 -0.5\nother 0 0\nb 2e-1 3\n",
        "\uFEFF3 2\r\ncafé 1 -0.5 \r\nother 0 0 \r\n\r\nb 0.2 3 ",
        "café\t1\t-0.5\nb c 7 7\nb 0.2 3\n"
      })
  void readsText(String text) throws IOException {
    Map<String, float[]> read = read(text.getBytes(UTF_8));
    assertThat(read(text.getBytes(UTF_16LE))).usingRecursiveComparison().isEqualTo(read);
    assertThat(read).containsOnlyKeys("café", "b");
    assertThat(read.get("café")).containsExactly(1, -0.5f);
    assertThat(read.get("b")).containsExactly(0.2f, 3);
  }

  @ParameterizedTest
  @CsvSource({"true, false", "false, false", "true, true"})
  void readsBinaryPastItsBuffer(boolean lineBreaks, boolean zipped) throws IOException {
    Map<String, float[]> written = new LinkedHashMap<>();
    Random random = new Random(1);
    for (int word = 0; word < 500; word++) {
      float[] vector = new float[50];
      for (int i = 0; i < vector.length; i++) {
        vector[i] = (float) random.nextGaussian();
      }
      written.put("wörd" + word, vector);
    }
    // The first bytes of the first vector look like the end of a line of text.
    written.values().iterator().next()[0] = Float.intBitsToFloat(0x3f200a31);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = zipped ? new GZIPOutputStream(bytes) : bytes) {
      out.write(binary(written, lineBreaks));
    }
    assertThat(read(bytes.toByteArray())).usingRecursiveComparison().isEqualTo(written);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''                     | vectors:1: expected the numbers of words",
        "2 0;                   | vectors:1: expected the numbers of words",
        "2 2;a 1 2;b 1;         | vectors:3: expected 2 numbers, found 1",
        "2 2;a 1 2;b 1 x;       | vectors:3: field 3 is not a finite number",
        "1 2;a NaN 2;           | vectors:2: field 2 is not a finite number",
        "3 2;a 1 2;b 1 2;       | promises 3 words, but 2 follow",
        "<urn:s> <urn:p> <urn:o> .; | vectors:1: field 2 is not a finite number"
      })
  void saysWhatIsWrongWithText(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n').getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesBinaryThatIsCutShort() throws IOException {
    byte[] whole = binary(Map.of("a", new float[] {1, 2, 3}), false);
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 1)))
        .hasMessageContaining("cut short");
  }

  private static byte[] binary(Map<String, float[]> vectors, boolean lineBreaks)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(
        (vectors.size() + " " + vectors.values().iterator().next().length + "\n").getBytes(UTF_8));
    for (Map.Entry<String, float[]> entry : vectors.entrySet()) {
      ByteBuffer numbers =
          ByteBuffer.allocate(4 * entry.getValue().length).order(ByteOrder.LITTLE_ENDIAN);
      numbers.asFloatBuffer().put(entry.getValue());
      out.write((entry.getKey() + " ").getBytes(UTF_8));
      out.write(numbers.array());
      out.write((lineBreaks ? "\n" : "").getBytes(UTF_8));
    }
    return out.toByteArray();
  }

  private Map<String, float[]> read(byte[] bytes) throws IOException {
    Map<String, float[]> read = new LinkedHashMap<>();
    Word2VecReader.read(
        new LocalLocation(Files.write(folder.resolve("vectors"), bytes)),
        new Word2VecReader.Sink() {
          @Override
          public boolean wants(String word) {
            return !word.equals("other");
          }

          @Override
          public void accept(String word, float[] vector) {
            read.put(word, vector);
          }
        });
    return read;
  }
}

package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.epitome.io.rdf.text.PlainText;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTextTest {
  private static final String TEXT = "ASK {\r\n  ?s ?p \"café 𝄞\" }";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithOrWithoutAMark(Charset encoding) throws IOException {
    assertThat(PlainText.decode(("\uFEFF" + TEXT).getBytes(encoding), "q.rq")).isEqualTo(TEXT);
    assertThat(PlainText.decode(TEXT.getBytes(encoding), "q.rq")).isEqualTo(TEXT);
    assertThat(PlainText.inUtf8(new ByteArrayInputStream(TEXT.getBytes(encoding))))
        .hasBinaryContent(TEXT.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\nb\ncafé!\nd", "a\r\nb\r\né", "a\rb\ré"})
  void namesTheLineOfABadByte(String text) {
    assertThatThrownBy(() -> PlainText.decode(text.getBytes(ISO_8859_1), "q.rq"))
        .hasMessage("q.rq:3: not text in UTF-8; save the file as UTF-8");
  }
}

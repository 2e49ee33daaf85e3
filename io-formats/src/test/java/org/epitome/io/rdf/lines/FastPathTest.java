package org.epitome.io.rdf.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.jena.datatypes.TypeMapper;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Dates;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.files.Read;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.scan.Spans;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The byte-level code against Jena, on seeded mutations of sound input. */
class FastPathTest {
  private static final List<String> LINES =
      List.of(
          "<http://e/s> <http://e/p> <http://e/o#1> .",
          "_:b1 <http://e/p> _:b-2 <http://e/g> .",
          "<urn:s>\t<x:p> \"a\\n\\u00e9\\U0001F600 \\\"b\\\\\"@en-GB .",
          "_:s <x:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#string> _:g .",
          "<x:caf\u00e9\\u0041><x:p>\"\u20ac\ud83d\ude00\"^^<x:t>.",
          "<x:s> <x:p> \"2001-02-28\"^^<http://www.w3.org/2001/XMLSchema#date> .");
  private static final String[] PIECES =
      ("<~>~\"~'~\\~\\u~\\u0020~\\u0000~\\u007F~\\u0022~\\u005C~\\uD83D~\\uFFFE~\\U00110000~\\'~_:~.~ ~\t~#~@~@EN~-~--ltr~^^~^~:~|~{~%~0~9~a~Z~"
              + "\u00e9~\u0000~\u007f~\u0085~\f~\ufeff~\ufffd~\uffff~/../~<<(~)>>~_~-x-private~-abcdefghi")
          .split("~");

  private static String mutated(String line, String[] pieces, Random random) {
    StringBuilder text = new StringBuilder(line);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(
          at,
          at + random.nextInt(3),
          random.nextInt(4) == 0 ? "" : pieces[random.nextInt(pieces.length)]);
    }
    return text.toString();
  }

  @ParameterizedTest
  @EnumSource(names = {"N_TRIPLES", "N_QUADS"})
  void everyLineMeansWhatItDoesToRiot(Syntax syntax) throws IOException {
    Random random = new Random(syntax.ordinal());
    int takenFast = 0;
    for (ReadOptions options : List.of(ReadOptions.DEFAULT, Read.STRICT)) {
      Document document =
          new Document("g", null, syntax, UTF_8, BlankNodeScope.of(new int[1], options), options);
      List<String> heard = new ArrayList<>();
      TripleSink sink = (s, p, o) -> heard.add(s + " " + p + " " + o);
      LineParser parser = new LineParser(document, sink, new Findings());
      LineScanner scanner = new LineScanner(syntax, document.scope());
      RiotLines riot = new RiotLines(document, sink, new Findings());
      for (int i = 0; i < 10_000; i++) {
        byte[] bytes =
            (mutated(LINES.get(i % LINES.size()), PIECES, random) + "\n").getBytes(UTF_8);
        String line = new String(bytes, UTF_8).replaceFirst("^\ufeff", "").replace("\n", "");
        assertThat(outcome(() -> parser.parse(bytes, 0, bytes.length), heard))
            .as(line)
            .isEqualTo(outcome(() -> riot.parse(line, 1), heard));
        takenFast += scanner.statement(bytes, 0) == Spans.UNUSUAL ? 0 : 1;
      }
    }
    assertThat(takenFast).isGreaterThan(2000);
  }

  private interface Parse {
    void run() throws IOException;
  }

  private static String outcome(Parse parse, List<String> heard) throws IOException {
    heard.clear();
    try {
      parse.run();
      return heard.toString();
    } catch (SyntaxException e) {
      return "refused after " + heard;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "date,2000-02-28",
    "date,-1900-02-28+13:00",
    "dateTime,2021-11-30T23:59:09.50Z",
    "gYear,1987",
    "gYearMonth,1987-10-05:30"
  })
  void datesAreInvalidWhereJenaSaysSo(String type, String valid) {
    Random random = new Random(1);
    String[] pieces = "0 1 2 3 4 6 9 - : T Z + . x".split(" ");
    Set<Boolean> seen = new HashSet<>();
    for (int i = 0; i < 1500; i++) {
      String text = mutated(valid, pieces, random);
      // Jena follows XSD 1.0, which has no year 0, and allows a few forms that no version has.
      if (!text.matches("-?0000.*|.*(:60|\\.\\D|\\.$).*")) {
        boolean invalid =
            Dates.isInvalid(
                new TermSlice().set("\"" + text + "\"^^<" + Vocabulary.XSD + type + ">"));
        assertThat(invalid)
            .as(text)
            .isNotEqualTo(
                TypeMapper.getInstance().getTypeByName(Vocabulary.XSD + type).isValid(text));
        seen.add(invalid);
      }
    }
    assertThat(seen).hasSize(2);
  }
}

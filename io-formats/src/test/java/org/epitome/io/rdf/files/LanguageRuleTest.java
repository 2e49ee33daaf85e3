package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.term.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One rule for language tags, whatever the syntax. Each file has its tag in line 2. */
class LanguageRuleTest extends InFolder {
  private static final Map<String, String> FILES =
      Map.of(
          "g.nt", "\n<x:a> <x:p> 'v'@TAG .",
          "g.nq", "\n<x:a> <x:p> 'v'@TAG <x:g> .",
          "g.ttl", "\n<x:a> <x:p> 'v'@TAG.",
          "g.trig", "{\n<x:a> <x:p> '''v'''@TAG}",
          "g.rdf",
              "<r:RDF xmlns:r='"
                  + Vocabulary.RDF
                  + "' xmlns:x='x:'>\n<r:Description r:about='x:a' xml:lang='TAG'>\n<x:p>v</x:p></r:Description></r:RDF>",
          "g.trix",
              "<TriX><graph><triple><uri>x:a</uri><uri>x:p</uri>\n<plainLiteral xml:lang='TAG'>v</plainLiteral></triple></graph></TriX>",
          "g.rj", "{'x:a': {'x:p': [{'type': 'literal', 'value': 'v',\n'lang': 'TAG'}]}}",
          "value.jsonld", "{'@id': 'x:a', 'x:p': {'@value': 'v',\n'@language': 'TAG'}}",
          "default.jsonld", "{'@context':\n{'@language': 'TAG'},\n'@id': 'x:a', 'x:p': 'v'}",
          "map.jsonld",
              "{'@context': {'x:p': {'@container': '@language'}}, '@id': 'x:a', 'x:p':\n{'TAG': 'v'}}");

  static Stream<String> names() {
    return FILES.keySet().stream().sorted();
  }

  private Path tagged(String name, String tag) throws IOException {
    return file(name, FILES.get(name).replace('\'', '"').replace("TAG", tag));
  }

  @ParameterizedTest
  @MethodSource("names")
  void anUnderscoreIsAHyphenWithAWarningUnlessStrict(String name) throws IOException {
    for (ReadOptions options : List.of(ReadOptions.DEFAULT, Read.SKIPPING)) {
      Read read = Read.of(options, tagged(name, "zh_Hant-TW_x_1"));
      assertThat(read.triples()).containsExactly("<x:a> <x:p> \"v\"@zh-hant-tw-x-1");
      assertThat(read.count("mendedLanguageTags")).isOne();
      assertThat(read.messages()).contains("zh_Hant-TW_x_1 at ", name + ":2");
    }
    assertRefused(Read.STRICT, tagged(name, "en_GB"), name + ":2", "'en_GB'");
  }

  @ParameterizedTest
  @MethodSource("names")
  void oddTagsAreKeptAndAnEmptyOneIsNone(String name) throws IOException {
    for (String tag :
        List.of(
            "zh-classical",
            "simplifiedchinese",
            "en-x",
            "i",
            "en-u-b-a-1",
            "x-averylongsubtag",
            "")) {
      Read read = Read.of(tagged(name, tag));
      assertThat(read.triples())
          .containsExactly("<x:a> <x:p> \"v\"" + (tag.isEmpty() ? "" : "@" + tag));
      assertThat(read.messages()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void anyOtherIsAnErrorThatNamesTagAndLine(String name) throws IOException {
    for (String tag :
        List.of("1x", "en-", "en_", "-en", "e1", "fran\u00e7ais", "sr@latin", "en/US", "en__GB")) {
      assertRefused(tagged(name, tag), name + ":2", "'" + tag + "'");
      assertThat(Read.of(Read.SKIPPING, tagged(name, tag)).rejected()).hasSize(1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THRIFT", "PROTOBUF"})
  void theBinarySyntaxesFollowIt(Syntax syntax) throws IOException {
    String bytes = new String(Samples.in(syntax), ISO_8859_1);
    Read read = Read.of(file("g", bytes.replace("fr-CA", "fr_CA").getBytes(ISO_8859_1)));
    assertThat(read.triples()).isEqualTo(Samples.TRIPLES);
    assertThat(read.count("mendedLanguageTags")).isOne();
    assertRefused(file("g", bytes.replace("fr-CA", "fr CA").getBytes(ISO_8859_1)), "'fr CA'");
  }

  @Test
  void whatMayFollowATagWithoutASpaceStillMay() throws IOException {
    assertThat(Read.of(file("g.nq", "<x:a> <x:p> \"v\"@en_:g .")).triples())
        .containsExactly("<x:a> <x:p> \"v\"@en");
    assertThat(Read.of(file("g.ttl", "<x:a> <x:p> ('v'@en1 'w'@en_:b 'x'@en_GB) .")).triples())
        .hasSize(11);
  }
}

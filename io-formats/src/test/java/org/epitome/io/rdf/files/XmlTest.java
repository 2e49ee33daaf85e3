package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.term.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RDF/XML and TriX, beyond what the W3C's suite has. */
class XmlTest extends InFolder {
  private static final String TYPE = "<" + Vocabulary.RDF + "type>";

  private Path rdf(String body) throws IOException {
    return file(
        "g.rdf",
        "<rdf:RDF xmlns:rdf='"
            + Vocabulary.RDF
            + "' xmlns:e='e:' xmlns:its='http://www.w3.org/2005/11/its' xml:base='http://b/d'>"
            + body
            + "</rdf:RDF>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a+b", "a%2Fb", "a%20b", "%", "\u00e9", "x-hidden:a", "A:B"})
  void aTermIsItsText(String text) throws IOException {
    String body =
        "<e:T rdf:ID='%1$s'><e:p rdf:resource='http://E/./%1$s' rdf:ID='r%1$s'/></e:T>"
            .formatted(text);
    assertThat(Read.of(rdf(body)).triples())
        .contains("<http://b/d#%1$s> <e:p> <http://E/./%1$s>".formatted(text))
        .anyMatch(triple -> triple.startsWith("<http://b/d#r" + text + "> " + TYPE));
  }

  @Test
  void attributesOfEarlyFilesNeedNoPrefix() throws IOException {
    assertThat(
            Read.of(
                    rdf(
                        "<rdf:Description ID='a' type='T' e:n='1'><e:p parseType='Resource'><e:q resource='c'/></e:p></rdf:Description>"))
                .triples())
        .containsExactlyInAnyOrder(
            "<http://b/d#a> " + TYPE + " <http://b/T>",
            "<http://b/d#a> <e:n> \"1\"",
            "<http://b/d#a> <e:p> _:f0n0",
            "_:f0n0 <e:q> <http://b/c>");
  }

  @Test
  void eachNodeCountsItsOwnMembers() throws IOException {
    String body =
        "<rdf:Description about='a'><rdf:li parseType='Resource'><rdf:li>1</rdf:li></rdf:li><rdf:li>2</rdf:li></rdf:Description>";
    assertThat(Read.of(rdf(body)).triples())
        .map(triple -> triple.replace(Vocabulary.RDF, ""))
        .containsExactly(
            "<http://b/a> <_1> _:f0n0", "<http://b/a> <_2> \"2\"", "_:f0n0 <_1> \"1\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<e:T><e:p rdf:annotation='r'>1</e:p></e:T>",
        "<e:T><e:p rdf:annotationNodeID='r' rdf:resource='o'/></e:T>",
        "<e:T rdf:version='1.2'><e:p rdf:parseType='Triple'><e:T/></e:p></e:T>",
        "<e:T its:dir='rtl' xml:lang='ar'><e:p>1</e:p></e:T>",
        "<e:T><e:p its:dir='rtl' xml:lang='ar'>1</e:p></e:T>"
      })
  void whatIsNewInVersion12IsRefused(String body) throws IOException {
    assertRefused(rdf(body), "g.rdf:1:", "RDF/XML 1.2");
  }

  @Test
  void aVersionIsNoProperty() throws IOException {
    assertThat(Read.of(rdf("<e:T rdf:about='a' rdf:version='1.2' its:version='2.0'/>")).triples())
        .hasSize(1);
  }

  @Test
  void aBadElementIsLeftOutWholeAndAlone() throws IOException {
    Read read =
        Read.of(
            Read.SKIPPING,
            rdf(
                """
                <e:T rdf:about='a'/>
                <e:T rdf:about='b'><e:p xml:lang='en_GB'>1</e:p>
                  <e:p><e:T/><e:T><e:q>2</e:q></e:T></e:p><e:p>3</e:p></e:T>
                <e:T rdf:about='c' rdf:ID='c'/>stray<e:T rdf:about='d'/>
                """));
    assertThat(read.triples()).map(triple -> triple.substring(10, 11)).containsExactly("a", "d");
    assertThat(read.rejected())
        .map(Problem::text)
        .containsExactly(
            "(the element <e:T> of line 2)",
            "(the element <e:T> of line 4)",
            "(text between elements)");
    assertThat(read.count("mendedLanguageTags")).isZero();
  }

  @Test
  void whereTheRestIsLostTheWarningSaysSo() throws IOException {
    Read read =
        Read.of(Read.SKIPPING, rdf("<e:T rdf:about='a'/>\n<e:T><e:p>R&D</e:p></e:T><e:T/>"));
    assertThat(read.triples()).hasSize(1);
    assertThat(read.messages()).contains("g.rdf:2:", "the rest of the file is lost");
  }

  @Test
  void aFileCutInItsDtdIsAnErrorAndTheParserPrintsNothing() throws IOException {
    String whole = "<!DOCTYPE r:RDF [<!ENTITY e 'x:'>]><r:RDF xmlns:r='" + Vocabulary.RDF + "'/>";
    assertThat(Read.of(file("g.rdf", whole)).rejected()).isEmpty();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream real = System.err;
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      for (int length = 2; length < whole.indexOf("<r:"); length++) {
        assertRefused(file("g.rdf", whole.substring(0, length)), "g.rdf");
      }
    } finally {
      System.setErr(real);
    }
    assertThat(printed.toString(UTF_8)).isEmpty();
  }

  @Test
  void trixHasEveryKindOfTermAndLosesOneTripleToAnError() throws IOException {
    String start = "<triple><id>b</id><qname>e:p</qname>";
    Path trix =
        file(
            "g.xml",
            "<trix xmlns:e='e:'><graph><uri>e:g</uri>"
                + (start
                    + "<typedLiteral datatype='"
                    + Vocabulary.RDF
                    + "XMLLiteral'><b>1</b></typedLiteral></triple>")
                + (start + "</triple>")
                + (start + start + "<uri> e:o </uri></triple></triple>")
                + "</graph></trix>");
    assertRefused(trix, "g.xml:1:", "has 2 terms");
    assertThat(Read.of(Read.SKIPPING, trix).triples())
        .containsExactly(
            "_:f0_b <e:p> \"<b>1</b>\"^^<" + Vocabulary.RDF + "XMLLiteral>",
            "_:f0_b <e:p> <<( _:f0_b <e:p> <e:o> )>>");
  }

  @Test
  void aParserThatIsUsedAgainKeepsNothingOfTheFileBefore() throws IOException {
    String root =
        "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
            + "<r:Description r:about='x:a' r:value='%s'/></r:RDF>";
    String large = "<!DOCTYPE r:RDF [<!ENTITY e '" + "e".repeat(600_000) + "'>]>";
    file("1.rdf", large + root.formatted("1"));
    file("2.rdf", "<!DOCTYPE r:RDF [<!ENTITY f '&e;&e;'><!ENTITY e '2'>]>" + root.formatted("&f;"));
    file("3.rdf", "<?xml version='1.0'?>" + root.formatted("&e;"));
    Read read = Read.of(Read.SKIPPING, 1, List.of(folder.toString()));

    assertThat(read.triples()).hasSize(2).last().asString().endsWith("\"22\"");
    assertThat(read.rejected()).singleElement().asString().contains("3.rdf", "not declared");
  }
}

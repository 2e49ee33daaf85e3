package org.epitome.io.rdf.turtle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.HeldProblems;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.StatementTokens;
import org.epitome.io.rdf.riot.TokenText;
import org.epitome.io.term.TermSlice;
import org.epitome.io.unpack.Archive;
import org.epitome.io.unpack.PeekStream;
import org.junit.jupiter.api.Test;

/**
 * Pieces on several threads against RIOT on the whole file: the same labels, warnings and errors.
 */
class TurtlePiecesTest {
  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  private interface Reading {
    void into(TripleSink sink, Findings findings) throws Exception;
  }

  @Property(tries = 250, shrinking = ShrinkingMode.OFF)
  void wellFormedFilesAreReadAlikeInPiecesOfAnySize(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    boolean graphs = random.nextBoolean();
    byte[] text = RandomTurtle.file(random, graphs);
    Document document = document(graphs, false, random.nextInt(4) == 0);

    assertThat(assertSame(document, text, 1 + random.nextInt(random.nextBoolean() ? 9 : 300)))
        .noneMatch(line -> line.startsWith("error") || line.startsWith("skipped"));
  }

  @Property(tries = 600, shrinking = ShrinkingMode.OFF)
  void damagedFilesHaveTheSameErrorsAndLoseTheSameStatements(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    boolean graphs = random.nextBoolean();
    byte[] text = RandomTurtle.damaged(RandomTurtle.file(random, graphs), random);
    Document document = document(graphs, random.nextInt(4) == 0, random.nextBoolean());

    assertSame(document, text, 1 + random.nextInt(random.nextBoolean() ? 9 : 3000));
  }

  @Test
  void theW3cSuitesAreReadAlikeWholeAndDamaged() throws Exception {
    Path archive = Path.of(System.getProperty("epitome.data", "absent"), "w3c-syntax-tests.tar.gz");
    assumeTrue(Files.exists(archive), "no " + archive);
    Random random = new Random(1);
    int files = 0;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(archive))) {
      Archive members = Archive.open(new PeekStream(in));
      for (String path; (path = members.next()) != null; ) {
        if (path.matches(".*\\.(ttl|trig)") && !path.contains("manifest")) {
          byte[] text = members.content().readAllBytes();
          boolean graphs = path.endsWith(".trig");
          assertSame(document(graphs, true, false), text, 1 << 12);
          assertSame(document(true, false, false), text, 3);
          assertSame(document(graphs, false, true), text, 5);
          assertSame(document(graphs, false, false), RandomTurtle.damaged(text, random), 7);
          files++;
        }
      }
    }
    assertThat(files).isGreaterThan(600);
  }

  @Test
  void riotReadsOnFromAStatementOrALineThatIsTooLongToHold() throws Exception {
    String before = "@prefix : <x:> . [] :p [] .\n:g {\n:a :b [] .\n :s :p ";
    for (String separator : List.of(" ,", " ,\n", " , # so.\n")) {
      for (String after : List.of("1 .\n[] :p [] }\n:t :p [] .", "1 .\n\n  :t :p oops .")) {
        String text = before + ("[]" + separator).repeat(9_000) + after;
        assertThat(assertSame(document(true, false, false), text.getBytes(UTF_8), 50)).isNotEmpty();
        assertSame(document(true, false, true), text.getBytes(UTF_8), 50);
      }
    }
  }

  @Test
  void aHugeNamespaceIsNotHeldForEachUse() throws Exception {
    String text =
        "@prefix : <x:" + "n".repeat(1 << 18) + "> .\n[] a [] .\n" + "[] a : .\n".repeat(140);
    List<String> subjects = new ArrayList<>();
    TurtlePieces.readFile(
        document(false, false, false),
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        1 << 19,
        new Findings(),
        help -> {},
        (subject, property, object) -> subjects.add(subject.toString()));

    assertThat(subjects).hasSize(141).doesNotHaveDuplicates().endsWith("_:f0n141");
  }

  @Test
  void ordinaryStatementsNeverReachRiot() {
    String text =
        """
        @base <http://e/> . PREFIX p: <p#> # A comment: é.
        <s> a p:C, p:é.x\\- ; p:q ( 1 -2.0 3e1 true [ p:r '''a
        b'''@EN ] ), "\\u00e9"^^p:t, _:b ; .
        GRAPH p:g { [ p:q [] ] . <#s> p:q "x" }
        """;
    TurtlePiece piece = new TurtlePiece();
    piece.append(text.getBytes(UTF_8), 0, text.getBytes(UTF_8).length);
    piece.text[piece.end] = '\n';
    Document document = document(true, false, false);
    TurtleBatch batch = new TurtleBatch(document);
    StatementScanner scanner =
        new StatementScanner(
            document,
            piece,
            true,
            batch,
            new Declarations(Passage.start("x:"), false),
            new PieceProgress(Passage.Place.OUTSIDE),
            new HeldProblems());
    for (int at = 0; at < piece.end; ) {
      at = scanner.next(at);
      assertThat(at).isPositive();
    }

    assertThat(batch.size()).isEqualTo(18);
  }

  private static Document document(boolean graphs, boolean strict, boolean skipping) {
    ReadOptions options =
        new ReadOptions(
            ReadOptions.DEFAULT_BASE, false, null, UTF_8, strict, skipping, RemoteContexts.NONE);
    BlankNodeScope scope = BlankNodeScope.of(new int[] {0}, options);
    return new Document("f", null, graphs ? Syntax.TRIG : Syntax.TURTLE, UTF_8, scope, options);
  }

  private static List<String> assertSame(Document document, byte[] text, int pieceBytes)
      throws Exception {
    List<String> expected =
        outcome(text, document, (sink, findings) -> byRiot(document, text, sink, findings));
    assertThat(
            outcome(
                text,
                document,
                (sink, findings) -> inPieces(document, text, pieceBytes, sink, findings)))
        .as(
            () ->
                "%s in pieces of %d:%n%s".formatted(document, pieceBytes, new String(text, UTF_8)))
        .containsExactlyElementsOf(expected);
    return expected;
  }

  private static List<String> outcome(byte[] text, Document document, Reading reading)
      throws Exception {
    List<String> lines = Collections.synchronizedList(new ArrayList<>());
    Findings findings = new Findings();
    // So that this file's use of the default base shows.
    findings.warned(Warning.SHARED_BASE, 1, new Problem("other", 1, 1, "", ""));
    try {
      reading.into(new Listing(lines), findings);
    } catch (SyntaxException e) {
      if (!document.options().skipErrors()) {
        lines.clear();
        findings = new Findings();
      }
      lines.add("error " + e.toProblem("f", ""));
    }
    lines.addAll(findings.messages(null));
    // Of several IRIs on one line any may be the example. And where a lone CR is no line end to
    // RIOT, the reader of the whole file takes it for one.
    boolean returns = new String(text, UTF_8).contains("\r");
    return lines.stream()
        .map(line -> line.replaceFirst("^(the relative IRIs).* at ", "$1 "))
        .map(line -> returns ? line.replaceFirst("^error \\S+ the byte", "the byte") : line)
        .sorted()
        .toList();
  }

  private static void byRiot(Document document, byte[] bytes, TripleSink sink, Findings findings)
      throws IOException {
    boolean skips = document.options().skipErrors();
    PeekStream in = new PeekStream(new ByteArrayInputStream(bytes));
    boolean returns = DocumentReader.convertsReturns(in, document.options());
    DocumentReader text =
        skips
            ? DocumentReader.ofPart(TurtlePieces.withoutMark(in), document, returns)
            : new DocumentReader(in, document, bytes.length);
    RiotOutput output = new RiotOutput(document, sink, findings, text::progress);
    try {
      if (skips) {
        new TurtleRecovery(document, text, output, 0, Passage.Place.OUTSIDE, null)
            .parse(true, findings);
      } else {
        RiotErrors.translating(() -> parseWhole(document, text, output));
      }
    } finally {
      text.throwFailure();
    }
    output.warnIfEmpty();
  }

  private static void parseWhole(Document document, DocumentReader text, RiotOutput output)
      throws SyntaxException {
    StatementTokens tokens = StatementTokens.of(new TokenText(text), document.options());
    if (document.syntax() == Syntax.TRIG) {
      new LangTriG(tokens, output.profile(), output).parse();
    } else {
      new LangTurtle(tokens, output.profile(), output).parse();
    }
    if (!tokens.isBetweenStatements()) {
      throw tokens.cutShort();
    }
  }

  private static void inPieces(
      Document document, byte[] text, int pieceBytes, TripleSink sink, Findings findings)
      throws IOException, InterruptedException, ExecutionException {
    List<Future<Boolean>> helpers = new ArrayList<>();
    try {
      TurtlePieces.readFile(
          document,
          new ByteArrayInputStream(text),
          pieceBytes,
          findings,
          help -> {
            if (helpers.size() < 3) {
              helpers.add(
                  HELPERS.submit(
                      () -> {
                        help.into(sink);
                        return true;
                      }));
              // The helper takes the next piece, and must guess, since this one is not parsed yet.
              LockSupport.parkNanos(200_000);
            }
          },
          sink);
    } finally {
      for (Future<Boolean> helper : helpers) {
        helper.get();
      }
    }
  }

  private record Listing(List<String> lines) implements TripleSink {
    @Override
    public void triple(TermSlice subject, TermSlice property, TermSlice object) {
      lines.add(subject + " " + property + " " + object);
    }

    @Override
    public void quad(TermSlice subject, TermSlice property, TermSlice object, TermSlice graph) {
      lines.add(subject + " " + property + " " + object + " " + graph);
    }

    @Override
    public void prefix(String prefix, String iri) {
      lines.add("prefix " + prefix + " " + iri);
    }
  }
}

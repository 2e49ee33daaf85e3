package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.turtle.Passage;
import org.epitome.io.rdf.turtle.RandomTurtle;
import org.epitome.io.storage.LocalLocation;

/** Ranges of a few bytes, against the whole file. */
class RdfRangeTest {
  private final Path path;
  private final RdfFile file;

  RdfRangeTest() throws IOException {
    path = Files.createTempFile("range", ".trig");
    file = new RdfFile(new LocalLocation(path), 0);
  }

  @AfterProperty
  void removeFile() throws IOException {
    Files.delete(path);
  }

  @Property(tries = 300, shrinking = ShrinkingMode.OFF)
  void rangesShareOutTheTextInWholeLines(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    random.ints(1 + random.nextInt(40), 0, 7).forEach(i -> text.append("a.}\r\n\n ".charAt(i)));
    Files.writeString(path, text);
    Syntax syntax = random.nextBoolean() ? Syntax.TRIG : Syntax.N_QUADS;
    RdfFile.Splittable kind = new RdfFile.Splittable(syntax, false, random.nextBoolean(), null);
    String joined = "";
    for (int start = 0, length; start < text.length(); start += length) {
      length = Math.min(1 + random.nextInt(6), text.length() - start);
      try (InputStream in = new RangeStream(new RdfRange(file, kind, start, length))) {
        String own = new String(in.readAllBytes(), UTF_8);
        if (!own.isEmpty() && !joined.isEmpty()) {
          assertThat(joined).matches(own.startsWith("\n") ? "(?s).*\n" : "(?s).*[\r\n]");
        }
        joined += own;
      }
    }

    assertThat(joined).isEqualTo(text.toString());
  }

  @Property(tries = 150, shrinking = ShrinkingMode.OFF)
  void aGuessThatIsAdmittedIsTrue(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Files.write(path, RandomTurtle.file(random, true));
    ReadOptions options = random.nextBoolean() ? ReadOptions.DEFAULT : Read.SKIPPING;
    RdfFile.Splittable kind = file.splittable(options).orElseThrow();
    List<String> triples = new ArrayList<>();
    TripleSink sink = (s, p, o) -> triples.add(s + " " + p + " " + o);
    Passage head = Passage.start(options.base());
    Passage before = head;
    for (long start = 0, end = 0; start < Files.size(path); ) {
      end = Math.min(Files.size(path), end + 1 + random.nextInt(600));
      RdfRange range = new RdfRange(file, kind, start, end - start);
      Optional<Passage> exact = range.survey(options, before, false);
      if (exact.isPresent()) {
        Passage after = before.then(exact.get());
        guess(range, options, head)
            .filter(before::admits)
            .map(before::then)
            .ifPresent(
                guessed ->
                    assertThat(guessed)
                        .usingRecursiveComparison()
                        .ignoringFields(
                            "premises",
                            after.place() == Passage.Place.IN_GRAPH ? "premises" : "graph")
                        .isEqualTo(after));
        range.readTurtle(options, before, sink, ProblemSink.NOBODY);
        before = after;
        head = start == 0 ? after : head;
        start = end;
      }
    }

    assertThat(triples.stream().sorted())
        .containsExactlyElementsOf(Read.of(options, path).triples());
  }

  private static Optional<Passage> guess(RdfRange range, ReadOptions options, Passage head)
      throws IOException {
    try {
      return range.survey(options, head, true);
    } catch (SyntaxException wrongGuess) {
      return Optional.empty();
    }
  }
}

package org.epitome.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A triple of terms in canonical N-Triples form, as the sequential twins see it. */
public record Fact(String subject, String property, String object) {
  /** Reads a line as Epitome writes it. */
  public static Fact parse(String line) {
    String[] parts = line.substring(0, line.length() - 2).split(" ", 3);
    return new Fact(parts[0], parts[1], parts[2]);
  }

  public static Set<Fact> read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    assertThat(new HashSet<>(lines)).as("the distinct lines of %s", file).hasSameSizeAs(lines);
    return lines.stream().map(Fact::parse).collect(Collectors.toSet());
  }

  /** Writes an N-Triples file in the order given. */
  public static Path write(Collection<Fact> facts, Path file) throws IOException {
    return Files.write(file, facts.stream().map(Fact::toString).toList());
  }

  /** A path of so many links, which takes a round of refinement for each. */
  public static List<Fact> chain(int links) {
    return IntStream.range(0, links)
        .mapToObj(i -> new Fact(iri("n" + i), iri("next"), iri("n" + (i + 1))))
        .toList();
  }

  /** An IRI for tests. */
  public static String iri(String name) {
    return "<http://example.org/" + name + ">";
  }

  @Override
  public String toString() {
    return subject + " " + property + " " + object + " .";
  }
}

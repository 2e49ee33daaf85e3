package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.lines.LineParser;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.storage.Location;
import org.epitome.io.unpack.Archive;
import org.epitome.io.unpack.Compression;
import org.epitome.io.unpack.PeekStream;
import org.epitome.io.unpack.Unpackers;

/**
 * One input file, which may be compressed or an archive.
 *
 * @param name for messages
 * @param number its place among the run's files, which tells its blank nodes from theirs
 * @param required whether the user named it, so that it is an error if it is not RDF
 */
public record RdfFile(Location location, String name, int number, boolean required) {
  /** A file that the user named. */
  public RdfFile(Location location, int number) {
    this(location, location.toString(), number, true);
  }

  /**
   * A file whose pieces can be parsed apart, each by a {@link LineParser}.
   *
   * @param bzip2 whether it is compressed, which only bzip2 allows
   */
  public record Splittable(Syntax syntax, boolean bzip2) {}

  /** Whether this is standard input or a pipe, which has no size and can be opened once only. */
  public boolean isStream() {
    return InputNames.isStream(location);
  }

  /** The file's bytes as they are. Use this, and not the location, if it may be a stream. */
  public InputStream open() throws IOException {
    return InputNames.isStandardInput(location) ? new PeekStream(System.in) : location.open();
  }

  /** A parser for the pieces of a {@link #splittable} file, in the syntax found there. */
  public LineParser lineParser(
      Syntax syntax, ReadOptions options, TripleSink sink, ProblemSink problems) {
    BlankNodeScope scope = BlankNodeScope.of(new int[] {number}, options);
    return new LineParser(
        new Document(name, location, syntax, UTF_8, scope, options), sink, problems);
  }

  /** Looks at the first bytes: is this N-Triples or N-Quads in UTF-8, plain or in bzip2? */
  public Optional<Splittable> splittable(ReadOptions options) throws IOException {
    if (isStream()) {
      return Optional.empty();
    }
    try (InputStream raw = open()) {
      PeekStream in = new PeekStream(raw);
      boolean bzip2 = Compression.of(in.peek(Archive.HEAD)) == Compression.BZIP2;
      byte[] head =
          (bzip2 ? new PeekStream(Compression.BZIP2.decompress(in, new Unpackers(1))) : in).peek(DetectedFormat.HEAD);
      if (SyntaxGuess.isBlank(head) || Compression.of(head) != null || Archive.begins(head)) {
        return Optional.empty();
      }
      DetectedFormat content = DetectedFormat.of(FileName.of(location.name()), head, options);
      Syntax syntax = content.syntax();
      return syntax != null && syntax.isLineBased() && content.encoding().equals(UTF_8)
          ? Optional.of(new Splittable(syntax, bzip2))
          : Optional.empty();
    } catch (SyntaxException e) {
      return Optional.empty(); // Reading it whole reports this.
    } catch (IOException e) {
      throw InputException.describe(name, e);
    }
  }
}

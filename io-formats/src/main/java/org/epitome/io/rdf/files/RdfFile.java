package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.turtle.Passage;
import org.epitome.io.rdf.turtle.TurtlePieces;
import org.epitome.io.storage.Location;
import org.epitome.io.unpack.Archive;
import org.epitome.io.unpack.Compression;
import org.epitome.io.unpack.PeekStream;
import org.jspecify.annotations.Nullable;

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
   * A file that can be read in {@link RdfRange}s.
   *
   * @param bzip2 whether it is compressed, which only bzip2 allows
   * @param convertsReturns as {@link DocumentReader#convertsReturns} says of Turtle
   * @param head the first statements of Turtle, which mostly declare all its prefixes
   */
  public record Splittable(
      Syntax syntax, boolean bzip2, boolean convertsReturns, @Nullable Passage head) {}

  /** Whether this is standard input or a pipe, which has no size and can be opened once only. */
  public boolean isStream() {
    return InputNames.isStream(location);
  }

  /** The file's bytes as they are. Use this, and not the location, if it may be a stream. */
  public InputStream open() throws IOException {
    return InputNames.isStandardInput(location) ? new PeekStream(System.in) : location.open();
  }

  /** Looks at the first bytes: is this lines or Turtle in UTF-8, plain or in bzip2? */
  public Optional<Splittable> splittable(ReadOptions options) throws IOException {
    if (isStream()) {
      return Optional.empty();
    }
    try (InputStream raw = open()) {
      PeekStream in = new PeekStream(raw);
      boolean bzip2 = Compression.of(in.peek(Archive.HEAD)) == Compression.BZIP2;
      PeekStream text = bzip2 ? new PeekStream(Compression.BZIP2.decompress(in)) : in;
      byte[] head = text.peek(DetectedFormat.HEAD);
      if (SyntaxGuess.isBlank(head) || Compression.of(head) != null || Archive.begins(head)) {
        return Optional.empty();
      }
      DetectedFormat content = DetectedFormat.of(FileName.of(location.name()), head, options);
      Syntax syntax = content.syntax();
      if (syntax == null || !content.encoding().equals(UTF_8)) {
        return Optional.empty();
      }
      if (syntax.isTurtle()) {
        boolean returns = DocumentReader.convertsReturns(text, options);
        Passage start = TurtlePieces.readHead(document(syntax, options), text, returns);
        return Optional.of(new Splittable(syntax, bzip2, returns, start));
      }
      return syntax.isLineBased()
          ? Optional.of(new Splittable(syntax, bzip2, false, null))
          : Optional.empty();
    } catch (SyntaxException e) {
      return Optional.empty(); // Reading it whole reports this.
    } catch (IOException e) {
      throw InputException.describe(name, e);
    }
  }

  Document document(Syntax syntax, ReadOptions options) {
    BlankNodeScope scope = BlankNodeScope.of(new int[] {number}, options);
    return new Document(name, location, syntax, UTF_8, scope, options);
  }
}

package org.epitome.io.rdf.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epitome.io.rdf.GraphChoice;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.turtle.Passage;
import org.epitome.io.rdf.turtle.TurtlePieces;
import org.epitome.io.unpack.PeekStream;

/**
 * Some bytes of a {@link RdfFile#splittable} file. Ranges that adjoin share out its lines, whole,
 * and each can be read in another process.
 */
public record RdfRange(RdfFile file, RdfFile.Splittable kind, long start, long length) {
  /**
   * Reads N-Triples or N-Quads, and returns the number of lines. Those of problems and errors are
   * counted from the start of the range.
   */
  public long readLines(ReadOptions options, TripleSink sink, ProblemSink problems)
      throws IOException {
    GraphChoice chosen = new GraphChoice(options, sink, problems);
    List<SyntaxException> errors = new ArrayList<>();
    try (InputStream text = new RangeStream(this)) {
      LineChunks chunks =
          new LineChunks(file.document(kind.syntax(), options), text, false, problems, errors::add);
      chunks.read(RdfReader.CHUNK_BYTES, new ReaderThreads(), chosen);
      if (!errors.isEmpty()) {
        throw errors.get(0);
      }
      chosen.report();
      return chunks.lines();
    }
  }

  /**
   * Reads Turtle or TriG, given the text before the range. Lines are those of the file.
   *
   * @return none if the range ends inside a statement
   */
  public Optional<Passage> readTurtle(
      ReadOptions options, Passage before, TripleSink sink, ProblemSink problems)
      throws IOException {
    GraphChoice chosen = new GraphChoice(options, sink, problems);
    try {
      return readTurtle(options, before, false, chosen, problems);
    } finally {
      chosen.report();
    }
  }

  /**
   * Finds what a range of Turtle or TriG means for the text after it.
   *
   * @param guessed whether {@code before} is not all text before the range, but the file's head
   * @return none if the range ends inside a statement, or begins inside one and looks like that
   */
  public Optional<Passage> survey(ReadOptions options, Passage before, boolean guessed)
      throws IOException {
    return readTurtle(options, before, guessed, (s, p, o) -> {}, ProblemSink.NOBODY);
  }

  private Optional<Passage> readTurtle(
      ReadOptions options, Passage before, boolean guessed, TripleSink sink, ProblemSink problems)
      throws IOException {
    try (RangeStream text = new RangeStream(this)) {
      return TurtlePieces.readPart(
          new TurtlePieces.Part(
              file.document(kind.syntax(), options),
              start == 0 ? TurtlePieces.withoutMark(new PeekStream(text)) : text,
              guessed ? before.guessEndingIn(text.signBefore()) : before,
              guessed,
              kind.convertsReturns(),
              start + length >= file.location().size()),
          RdfReader.CHUNK_BYTES,
          problems,
          sink);
    }
  }
}

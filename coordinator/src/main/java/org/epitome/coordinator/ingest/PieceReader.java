package org.epitome.coordinator.ingest;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.epitome.io.InputException;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.documents.Documents;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.files.RdfReader;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.turtle.Passage;
import org.epitome.io.storage.PassingFault;
import org.epitome.io.storage.Storage;

/** Parses pieces with the embedded loader's parsers. */
final class PieceReader {
  private final Configuration settings;
  private final ReadOptions options;
  private final TripleSink sink;
  private final NoteWriter notes;
  private final Documents documents = new Documents();

  PieceReader(Configuration job, ReadOptions options, TripleSink sink, NoteWriter notes) {
    this.settings = job;
    this.options = options;
    this.sink = sink;
    this.notes = notes;
  }

  /** Returns whether the run can go on; if not, the notes say why. */
  boolean read(Piece piece) throws IOException {
    notes.beginPiece(piece);
    RdfFile file = piece.file(new Storage(() -> settings));
    Note end;
    try {
      end =
          piece.range() == null
              ? new Note.Ended(0, RdfReader.read(file, options, documents, sink, notes))
              : readRange(file, piece.range());
    } catch (IOException e) {
      if (PassingFault.caused(e)) {
        throw new IOException(e.getMessage(), e); // Hadoop runs the task again.
      }
      end = new Note.BadFile(String.valueOf(InputException.describe(file.name(), e).getMessage()));
    }
    notes.endPiece(end);
    return end instanceof Note.Ended;
  }

  private Note readRange(RdfFile file, Piece.Range range) throws IOException {
    Passage before = range.before();
    try {
      if (before == null) {
        return new Note.Ended(range.of(file).readLines(options, sink, notes), true);
      }
      if (range.of(file).readTurtle(options, before, sink, notes).isEmpty()) {
        return new Note.BadFile(file.name() + ": the file has changed while it was read");
      }
    } catch (SyntaxException e) {
      if (!options.skipErrors() || !e.isSkippable()) {
        return new Note.BadLine(e.toProblem(file.name(), ""));
      }
      notes.rejected(e.losingTheRest(false).toProblem(file.name(), "(the rest of the file)"));
    }
    return new Note.Ended(0, true); // Turtle has the lines of its file from the start.
  }
}

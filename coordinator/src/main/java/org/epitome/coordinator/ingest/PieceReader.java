package org.epitome.coordinator.ingest;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.lib.input.LineRecordReader;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.epitome.io.InputException;
import org.epitome.io.rdf.GraphChoice;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.files.RdfReader;
import org.epitome.io.rdf.lines.LineParser;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.PassingFault;
import org.epitome.io.storage.Storage;

/** Parses pieces with the embedded loader's parsers. */
final class PieceReader {
  private final Configuration settings;
  private final ReadOptions options;
  private final TripleSink sink;
  private final NoteWriter notes;

  PieceReader(Configuration job, ReadOptions options, TripleSink sink, NoteWriter notes) {
    this.settings = new Configuration(job);
    this.options = options;
    this.sink = sink;
    this.notes = notes;
    // Hadoop drops a line above the site's limit without a word.
    settings.setInt(LineRecordReader.MAX_LINE_LENGTH, Integer.MAX_VALUE);
    settings.unset("io.compression.codecs");
    settings.setInt("io.file.buffer.size", 1 << 16);
  }

  static Path hadoopPath(Location file) {
    return file instanceof HadoopLocation remote
        ? remote.path()
        : new Path("file", null, file.address());
  }

  /** Returns whether the run can go on; if not, the notes say why. */
  boolean read(Piece piece) throws IOException {
    notes.beginPiece(piece);
    RdfFile file = piece.file(new Storage(() -> settings));
    Note end;
    try {
      end =
          piece.range() == null
              ? new Note.Ended(0, RdfReader.read(file, options, sink, notes))
              : readLines(file, piece.range());
    } catch (IOException e) {
      if (PassingFault.caused(e)) {
        throw new IOException(e.getMessage(), e); // Hadoop runs the task again.
      }
      end = new Note.BadFile(String.valueOf(InputException.describe(file.name(), e).getMessage()));
    }
    notes.endPiece(end);
    return end instanceof Note.Ended;
  }

  private Note readLines(RdfFile file, Piece.Range range) throws IOException {
    GraphChoice chosen = new GraphChoice(options, sink, notes);
    LineParser parser = file.lineParser(range.syntax(), options, chosen, notes);
    long count = 0;
    try (LineRecordReader lines = new LineRecordReader()) {
      lines.initialize(
          new FileSplit(hadoopPath(file.location()), range.start(), range.length(), null),
          new TaskAttemptContextImpl(settings, new TaskAttemptID()));
      for (byte[] text = new byte[0]; lines.nextKeyValue(); count++) {
        Text line = lines.getCurrentValue();
        int length = line.getLength();
        if (length >= LineParser.longestLine()) {
          String cause =
              "a statement is longer than the limit of "
                  + (LineParser.longestLine() >> 20)
                  + " MiB";
          return new Note.BadLine(new Problem(file.name(), count + 1, 0, cause, ""));
        }
        text = ByteArrays.grow(text, length + 1, 0);
        System.arraycopy(line.getBytes(), 0, text, 0, length);
        text[length] = '\n';
        notes.setLinesBefore(count);
        parser.parse(text, 0, length + 1);
      }
      chosen.report();
      return new Note.Ended(count, true);
    } catch (SyntaxException e) {
      return new Note.BadLine(e.toProblem(file.name(), "").after(count));
    } catch (IOException e) {
      boolean unpacking = e.getStackTrace()[0].getClassName().contains(".compress.");
      throw file.location() instanceof HadoopLocation && !unpacking
          ? PassingFault.unlessLasting(e)
          : e;
    }
  }
}

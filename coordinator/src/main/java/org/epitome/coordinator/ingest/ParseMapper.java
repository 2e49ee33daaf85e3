package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Mapper;
import org.epitome.compute.bsp.KryoBox;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.io.InputException;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.term.TermSlice;

/**
 * Parses an {@link Assignment} and routes its triples. Bad input does not fail the task, which
 * Hadoop would try again; it ends in a {@link Note}, on which the client ends the job.
 */
public final class ParseMapper extends Mapper<NullWritable, KryoBox, IntWritable, BytesWritable> {
  /** The job's counters. */
  enum Parsed {
    TRIPLES
  }

  @Override
  protected void map(NullWritable key, KryoBox value, Context context) throws IOException {
    Configuration job = context.getConfiguration();
    SharedFiles.check(job);
    IngestSpec spec = IngestSpec.in(job);
    Assignment assignment = value.get(Assignment.class);
    Router router =
        new Router(spec.shards(), (to, records, length) -> write(context, to, records, length));
    try (NoteWriter notes = new NoteWriter(spec.notesFile(job, assignment.number()))) {
      TripleSink sink = new Sink(router, notes, context.getCounter(Parsed.TRIPLES));
      ReadOptions options = ReadOptions.fromText(spec.options(), spec.workFolder(job));
      PieceReader reader = new PieceReader(job, options, sink, notes);
      for (Piece piece : assignment.pieces()) {
        context.progress();
        if (!reader.read(piece)) {
          break;
        }
      }
      router.flush();
      spec.properties(job).publish(assignment.number(), router.properties());
      notes.publish();
    } catch (OutOfMemoryError e) {
      throw new InputException("a mapper ran out of memory; raise mapreduce.map.memory.mb", e);
    }
  }

  /** Its failures are unchecked, or the parser would blame them on the input. */
  private static void write(
      Mapper<NullWritable, KryoBox, IntWritable, BytesWritable>.Context context,
      int key,
      byte[] records,
      int length) {
    try {
      context.write(new IntWritable(key), new BytesWritable(records, length));
      context.progress();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private record Sink(Router router, NoteWriter notes, Counter triples) implements TripleSink {
    @Override
    public void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
      router.route(subject, property, object);
      triples.increment(1);
    }

    @Override
    public void prefix(String prefix, String iri) throws IOException {
      notes.prefix(prefix, iri);
    }
  }
}

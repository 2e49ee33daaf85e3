package org.epitome.coordinator.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.epitome.compute.bsp.KryoBox;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.storage.Storage;

/** Makes a {@link RangeSurvey} of each range of an {@link Assignment}. */
public final class SurveyMapper extends Mapper<NullWritable, KryoBox, NullWritable, NullWritable> {
  @Override
  protected void map(NullWritable key, KryoBox value, Context context) throws IOException {
    Configuration job = context.getConfiguration();
    SharedFiles.check(job);
    IngestSpec spec = IngestSpec.in(job);
    Assignment assignment = value.get(Assignment.class);
    ReadOptions options = ReadOptions.fromText(spec.options(), spec.workFolder(job));
    List<RangeSurvey> surveys = new ArrayList<>();
    for (Piece piece : assignment.pieces()) {
      context.progress();
      Piece.Range range = requireNonNull(piece.range());
      surveys.add(
          RangeSurvey.of(
              range.of(piece.file(new Storage(() -> job))),
              options,
              requireNonNull(range.before()),
              range.start() > 0));
    }
    SmallFiles.publish(
        spec.notesFile(job, assignment.number()),
        KryoCodec.toBytes(surveys.toArray(new RangeSurvey[0])));
  }
}

package org.epitome.coordinator.ingest;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.epitome.compute.bsp.KryoBox;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.io.storage.SmallFiles;

/** Gives each mapper one record, its {@link Assignment}. The mapper opens the files itself. */
public final class AssignmentFormat extends InputFormat<NullWritable, KryoBox> {
  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    Configuration settings = job.getConfiguration();
    byte[] plan = SmallFiles.read(IngestSpec.in(settings).planFile(settings));
    return Arrays.stream(KryoCodec.fromBytes(plan, Assignment[].class))
        .<InputSplit>map(assignment -> new Split(new KryoBox(assignment)))
        .toList();
  }

  @Override
  public RecordReader<NullWritable, KryoBox> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new Reader(((Split) split).assignment);
  }

  /** An assignment in the form that Hadoop ships. */
  public static final class Split extends InputSplit implements Writable {
    private final KryoBox assignment;

    /** For Hadoop, which then calls {@link #readFields}. */
    public Split() {
      this(new KryoBox());
    }

    private Split(KryoBox assignment) {
      this.assignment = assignment;
    }

    @Override
    public long getLength() {
      return assignment.get(Assignment.class).weight();
    }

    @Override
    public String[] getLocations() {
      return assignment.get(Assignment.class).hosts().toArray(new String[0]);
    }

    @Override
    public void write(DataOutput out) throws IOException {
      assignment.write(out);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      assignment.readFields(in);
    }
  }

  private static final class Reader extends RecordReader<NullWritable, KryoBox> {
    private final KryoBox assignment;
    private int asked;

    Reader(KryoBox assignment) {
      this.assignment = assignment;
    }

    @Override
    public void initialize(InputSplit split, TaskAttemptContext task) {}

    @Override
    public boolean nextKeyValue() {
      return ++asked == 1;
    }

    @Override
    public NullWritable getCurrentKey() {
      return NullWritable.get();
    }

    @Override
    public KryoBox getCurrentValue() {
      return assignment;
    }

    @Override
    public float getProgress() {
      return asked > 1 ? 1 : 0;
    }

    @Override
    public void close() {}
  }
}

package org.epitome.coordinator.ingest;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.apache.hadoop.mrunit.types.Pair;
import org.epitome.compute.bsp.KryoBox;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;

/** An ingest whose mappers and reducers MRUnit drives, one after another. */
final class DrivenIngest {
  private final IngestJob ingest;
  private final Job job;
  private final SortedMap<Integer, List<BytesWritable>> shuffle = new TreeMap<>();

  DrivenIngest(GraphSource source, int shards, long splitBytes, Path folder)
      throws IOException, InterruptedException {
    Configuration settings = new Configuration(false);
    settings.setLong(FileInputFormat.SPLIT_MAXSIZE, splitBytes);
    Location graph = new LocalLocation(Files.createDirectories(folder));
    Location work = new LocalLocation(Files.createTempDirectory(folder.getParent(), "work"));
    Ingest planned = new Ingest(settings, source, OptionalInt.of(shards), 1);
    if (planned.needsSurvey()) {
      survey(planned, Files.createTempDirectory(folder.getParent(), "survey"));
    }
    ingest = planned.job(graph, work, work);
    job = ingest.toSubmit();
  }

  private static void survey(Ingest planned, Path work) throws IOException, InterruptedException {
    SurveyJob survey = planned.survey(new LocalLocation(work));
    Job job = survey.toSubmit();
    for (InputSplit split : new AssignmentFormat().getSplits(job)) {
      driver(new SurveyMapper(), job, split).run();
    }
    planned.confirm(survey);
  }

  List<InputSplit> splits() throws IOException {
    return new AssignmentFormat().getSplits(job);
  }

  /** Runs the mappers, the last split first. */
  DrivenIngest map() throws IOException, InterruptedException {
    for (InputSplit split : Lists.reverse(splits())) {
      for (Pair<IntWritable, BytesWritable> output : mapper(split).run()) {
        shuffle
            .computeIfAbsent(output.getFirst().get(), key -> new ArrayList<>())
            .add(output.getSecond());
      }
    }
    return this;
  }

  MapDriver<NullWritable, KryoBox, IntWritable, BytesWritable> mapper(InputSplit split)
      throws IOException, InterruptedException {
    return driver(new ParseMapper(), job, split);
  }

  private static <K, V> MapDriver<NullWritable, KryoBox, K, V> driver(
      Mapper<NullWritable, KryoBox, K, V> mapper, Job job, InputSplit split)
      throws IOException, InterruptedException {
    var driver = MapDriver.newMapDriver(mapper);
    copySettings(job, driver.getConfiguration());
    try (RecordReader<NullWritable, KryoBox> records =
        new AssignmentFormat().createRecordReader(split, null)) {
      while (records.nextKeyValue()) {
        driver.addInput(records.getCurrentKey(), records.getCurrentValue());
      }
    }
    return driver;
  }

  /** How many bytes the mappers sent to a reducer. */
  long bytesFor(int shard) {
    return inputOf(shard).values().stream()
        .flatMap(List::stream)
        .mapToLong(BytesWritable::getLength)
        .sum();
  }

  private SortedMap<Integer, List<BytesWritable>> inputOf(int shard) {
    return Maps.filterKeys(
        shuffle,
        key ->
            new Cargo.ByShard().getPartition(new IntWritable(key), null, job.getNumReduceTasks())
                == shard);
  }

  void reduce(int shard) throws IOException {
    var driver = ReduceDriver.newReduceDriver(new ShardReducer());
    copySettings(job, driver.getConfiguration());
    driver.getConfiguration().setInt(MRJobConfig.TASK_PARTITION, shard);
    if (inputOf(shard).isEmpty()) { // MRUnit insists on some input.
      driver.addInput(new IntWritable(Cargo.NODES.key(shard)), List.of(new BytesWritable()));
    }
    for (Map.Entry<Integer, List<BytesWritable>> group : inputOf(shard).entrySet()) {
      driver.addInput(new IntWritable(group.getKey()), group.getValue());
    }
    driver.run();
  }

  /** Runs the reducers, and the client's last step. */
  GraphInfo finish() throws IOException {
    for (int shard = 0; shard < job.getNumReduceTasks(); shard++) {
      reduce(shard);
    }
    return ingest.finish();
  }

  private static void copySettings(Job job, Configuration to) {
    job.getConfiguration()
        .getPropsWithPrefix("epitome.")
        .forEach((k, v) -> to.set("epitome." + k, v));
  }
}

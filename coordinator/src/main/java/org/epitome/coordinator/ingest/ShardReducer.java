package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.io.InputException;
import org.epitome.io.graph.Shard;
import org.epitome.io.graph.ShardBuilder;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Builds one shard from its {@link Cargo}, drops repeats, and writes the shard's file. */
public final class ShardReducer
    extends Reducer<IntWritable, BytesWritable, NullWritable, NullWritable> {
  /** What a shard adds to the graph's manifest. */
  record Totals(long triples, long nodes, Hash128 fingerprint) {}

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    Configuration job = context.getConfiguration();
    SharedFiles.check(job);
    IngestSpec spec = IngestSpec.in(job);
    int index = job.getInt(MRJobConfig.TASK_PARTITION, -1);
    try {
      TermTable properties = spec.properties(job).merged(context);
      ShardBuilder builder = new ShardBuilder(index, spec.shards(), properties);
      while (context.nextKey()) {
        Cargo cargo = Cargo.of(context.getCurrentKey().get());
        for (BytesWritable run : context.getValues()) {
          add(cargo, records(run), builder, index, properties);
        }
      }
      Shard shard = builder.build();
      context.progress();
      write(shard, builder.fingerprint(), spec, job);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "a reducer ran out of memory; raise mapreduce.reduce.memory.mb, or the number of shards"
              + " (load --shards, or -D epitome.shards)",
          e);
    }
  }

  private static ByteBuffer records(BytesWritable run) {
    return ByteBuffer.wrap(run.getBytes(), 0, run.getLength());
  }

  private static void add(
      Cargo cargo, ByteBuffer records, ShardBuilder shard, int index, TermTable properties) {
    TermSlice text = new TermSlice();
    while (records.hasRemaining()) {
      long high = records.getLong();
      long low = records.getLong();
      switch (cargo) {
        case NODES -> shard.node(high, low, text(records, text), index);
        // The node's text has come already.
        case USES -> shard.node(high, low, text, records.getInt());
        case TRIPLES -> {
          int property = properties.hashes().search(records.getLong(), records.getLong());
          shard.triple(high, low, property, records.getLong(), records.getLong());
        }
      }
    }
  }

  private static TermSlice text(ByteBuffer records, TermSlice into) {
    int length = records.getInt();
    int start = records.position();
    records.position(start + length);
    int offset = records.arrayOffset() + start;
    return into.set(records.array(), offset, offset + length);
  }

  /** Attempts of one task write the same bytes, so it does not matter whose files stay. */
  private static void write(Shard shard, Hash128 fingerprint, IngestSpec spec, Configuration job)
      throws IOException {
    Location totals = spec.totalsFile(job, shard.index());
    Location graph = spec.graphFolder(job);
    if (!totals.parent().exists() || !graph.exists()) {
      throw new InputException("the run was stopped"); // Or its folders would be made again.
    }
    if (graph.renamesAtOnce()) {
      Location drafts = SmallFiles.draftOf(spec.draftsFolder(job).child(totals.name()));
      drafts.makeFolders();
      write(shard, drafts);
      for (Location draft : drafts.list()) {
        SmallFiles.settle(draft, graph.child(draft.name()));
      }
    } else {
      write(shard, graph); // An upload appears whole as it is.
    }
    SmallFiles.publish(
        totals,
        KryoCodec.toBytes(new Totals(shard.edges().edgeCount(), shard.nodeCount(), fingerprint)));
  }

  private static void write(Shard shard, Location folder) throws IOException {
    StoredGraph.writeShard(shard, folder);
    if (shard.index() == 0) {
      StoredGraph.writeProperties(shard.properties(), folder);
    }
  }
}

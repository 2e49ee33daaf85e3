package org.epitome.compute.bsp;

import com.google.common.collect.Iterables;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.giraph.comm.messages.MessageStore;
import org.apache.giraph.comm.messages.MessageStoreFactory;
import org.apache.giraph.comm.messages.PartitionSplitInfo;
import org.apache.giraph.conf.ImmutableClassesGiraphConfiguration;
import org.apache.giraph.conf.MessageClasses;
import org.apache.giraph.utils.VertexIdMessageIterator;
import org.apache.giraph.utils.VertexIdMessages;
import org.apache.hadoop.io.IntWritable;

/**
 * Holds batches until their shard reads them. Giraph's stock store copies a vertex's messages into
 * one growing array, which ends at 2 GB and stays in memory beside the messages read from it.
 *
 * <p>Each partition has one vertex, whose id is the partition's.
 */
public final class BatchStore implements MessageStore<IntWritable, Batch> {
  private final Map<Integer, Queue<Batch>> queues = new ConcurrentHashMap<>();

  private Queue<Batch> queue(int shard) {
    return queues.computeIfAbsent(shard, key -> new ConcurrentLinkedQueue<>());
  }

  @Override
  public void addPartitionMessages(int shard, VertexIdMessages<IntWritable, Batch> messages) {
    VertexIdMessageIterator<IntWritable, Batch> each = messages.getVertexIdMessageIterator();
    while (each.hasNext()) {
      each.next();
      queue(shard).add(each.getCurrentMessage().detach());
    }
  }

  @Override
  public void addMessage(IntWritable shard, Batch batch) {
    queue(shard.get()).add(batch.detach());
  }

  @Override
  public Iterable<Batch> getVertexMessages(IntWritable shard) {
    return Iterables.consumingIterable(queue(shard.get()));
  }

  @Override
  public boolean hasMessagesForVertex(IntWritable shard) {
    return hasMessagesForPartition(shard.get());
  }

  @Override
  public boolean hasMessagesForPartition(int shard) {
    return !queue(shard).isEmpty();
  }

  @Override
  public Iterable<IntWritable> getPartitionDestinationVertices(int shard) {
    return hasMessagesForPartition(shard) ? List.of(new IntWritable(shard)) : List.of();
  }

  @Override
  public void clearVertexMessages(IntWritable shard) {
    clearPartition(shard.get());
  }

  @Override
  public void clearPartition(int shard) {
    queues.remove(shard);
  }

  @Override
  public void clearAll() {
    queues.clear();
  }

  @Override
  public void writePartition(DataOutput out, int shard) throws IOException {
    List<Batch> batches = List.copyOf(queue(shard));
    out.writeInt(batches.size());
    for (Batch batch : batches) {
      batch.write(out);
    }
  }

  @Override
  public void readFieldsForPartition(DataInput in, int shard) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      Batch batch = new Batch();
      batch.readFields(in);
      queue(shard).add(batch);
    }
  }

  @Override
  public boolean isPointerListEncoding() {
    return false;
  }

  @Override
  public void finalizeStore() {}

  /** What Giraph is told to make its stores with. */
  public static final class Factory
      implements MessageStoreFactory<IntWritable, Batch, MessageStore<IntWritable, Batch>> {
    @Override
    public MessageStore<IntWritable, Batch> newStore(MessageClasses<IntWritable, Batch> classes) {
      return new BatchStore();
    }

    @Override
    public void initialize(
        PartitionSplitInfo<IntWritable> partitions,
        ImmutableClassesGiraphConfiguration<IntWritable, ?, ?> settings) {}
  }
}

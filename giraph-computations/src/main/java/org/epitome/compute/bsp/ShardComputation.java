package org.epitome.compute.bsp;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.apache.giraph.bsp.CentralizedServiceWorker;
import org.apache.giraph.comm.WorkerClientRequestProcessor;
import org.apache.giraph.comm.messages.MessageStore;
import org.apache.giraph.graph.BasicComputation;
import org.apache.giraph.graph.GraphState;
import org.apache.giraph.graph.Vertex;
import org.apache.giraph.worker.WorkerGlobalCommUsage;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.jspecify.annotations.Nullable;

/** The one Giraph computation: it runs the master's {@link Step} on each shard. */
public final class ShardComputation
    extends BasicComputation<IntWritable, ShardState, NullWritable, Batch> {
  /** The name under which the master broadcasts the step. */
  public static final String STEP = "step";

  private long bytesSent;
  private long bytesToOthers;
  private @Nullable MessageStore<IntWritable, Batch> ownStore;

  @Override
  public void initialize(
      GraphState graphState,
      WorkerClientRequestProcessor<IntWritable, ShardState, NullWritable> requests,
      CentralizedServiceWorker<IntWritable, ShardState, NullWritable> worker,
      WorkerGlobalCommUsage aggregators) {
    super.initialize(graphState, requests, worker, aggregators);
    ownStore = worker.getServerData().getIncomingMessageStore();
  }

  @Override
  public void compute(
      Vertex<IntWritable, ShardState, NullWritable> vertex, Iterable<Batch> batches) {
    Tally tally;
    try {
      tally = runStep(vertex.getId().get(), vertex.getValue(), batches);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      vertex.getValue().clear();
      if (e instanceof OutOfMemoryError) {
        ConfiguredHost.of(getContext()).outOfMemory();
      }
      tally = new Tally();
      tally.add(Failure.of(e));
    }
    reduce(TallyReducer.NAME, tally);
  }

  private Tally runStep(int index, ShardState state, Iterable<Batch> batches) throws IOException {
    long began = cpuNanos();
    bytesSent = 0;
    bytesToOthers = 0;
    ShardVertex shard =
        new ShardVertex(
            index,
            (int) getTotalNumVertices(),
            state,
            ConfiguredHost.of(getContext()),
            UserCode.in(getConf()),
            (to, batch) -> send(to, batch, state));
    Tally tally = shard.run(this.<KryoBox>getBroadcast(STEP).get(Step.class), batches);
    WorkerLoads.Load load =
        state.addLoad(new WorkerLoads.Load(cpuNanos() - began, bytesSent, bytesToOthers));
    tally.add(new WorkerLoads(Map.of(getMyWorkerIndex(), load)));
    return tally;
  }

  private void send(int toShard, Batch batch, ShardState sender) {
    IntWritable to = new IntWritable(toShard);
    bytesSent += batch.length();
    boolean isLocal = getWorkerForVertex(to) == getMyWorkerIndex();
    bytesToOthers += isLocal ? 0 : batch.length();
    // Giraph would copy a batch twice on its way to the store. Out of core, it wraps the store.
    if (isLocal && ownStore instanceof BatchStore store) {
      sender.space().ifPresent(batch::park);
      store.addMessage(to, batch);
    } else {
      sendMessage(to, batch);
    }
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}

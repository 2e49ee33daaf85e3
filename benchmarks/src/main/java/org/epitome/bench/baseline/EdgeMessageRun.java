package org.epitome.bench.baseline;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.master.DefaultMasterCompute;
import org.apache.giraph.reducers.ReduceOperation;
import org.apache.hadoop.conf.Configuration;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.epitome.compute.bsp.ConfiguredHost;
import org.epitome.compute.bsp.KryoBox;
import org.epitome.coordinator.giraph.EmbeddedGiraph;
import org.epitome.coordinator.giraph.EmbeddedHost;
import org.epitome.coordinator.giraph.GiraphDefaults;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.MasterHost;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Storage;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;

/** Runs {@link EdgeMessageBisimulation} in embedded Giraph, with Giraph's stock stores. */
public final class EdgeMessageRun {
  static final String BLOCKS = "blocks";

  /** The time of the rounds alone, without loading, and the blocks that they found. */
  public record Result(double seconds, long blocks) {}

  private EdgeMessageRun() {}

  /** Takes an encoded graph and the number of rounds; prints the seconds and the blocks. */
  public static void main(String[] arguments) throws Exception {
    Logger.getRootLogger().setLevel(Level.OFF);
    Result result = run(Path.of(arguments[0]), Integer.parseInt(arguments[1]));
    System.out.println(result.seconds() + " " + result.blocks());
    System.exit(0);
  }

  static Result run(Path graph, int rounds) throws Exception {
    GiraphConfiguration settings = new GiraphConfiguration(new Configuration(false));
    settings.setComputationClass(EdgeMessageBisimulation.class);
    settings.setVertexInputFormatClass(EdgeMessageInput.class);
    settings.setMasterComputeClass(Master.class);
    settings.setWorkerConfiguration(1, 1, 100f);
    settings.setNumComputeThreads(Runtime.getRuntime().availableProcessors());
    settings.setInt(EdgeMessageBisimulation.ROUNDS, rounds);
    settings.set(ConfiguredHost.GRAPH, graph.toAbsolutePath().toString());
    GiraphDefaults.apply(settings);
    Host host =
        new Host(
            StoredGraph.open(new LocalLocation(graph)),
            Storage.standard(),
            new CompletableFuture<>());
    EmbeddedGiraph.start(() -> settings, host);
    return host.ended.get().get(Result.class);
  }

  private record Host(EncodedGraph graph, Storage storage, CompletableFuture<Ledger> ended)
      implements EmbeddedHost {
    @Override
    public void progress(Ledger ledger) {}

    @Override
    public void finish(Ledger ledger) {
      ended.complete(ledger);
    }

    @Override
    public void fail(Throwable failure) {
      ended.completeExceptionally(failure);
    }
  }

  /** Times the rounds, then has the colours counted. */
  public static final class Master extends DefaultMasterCompute {
    private long nanos;

    @Override
    public void compute() {
      long pastRounds = getSuperstep() - getConf().getInt(EdgeMessageBisimulation.ROUNDS, 0);
      if (getSuperstep() == 0) {
        nanos = System.nanoTime();
      } else if (pastRounds == 1) {
        nanos = System.nanoTime() - nanos;
        registerReducer(BLOCKS, new Distinct());
      } else if (pastRounds == 2) {
        haltComputation();
        Ledger ledger = new Ledger();
        long blocks = this.<KryoBox>getReduced(BLOCKS).get(HashIndex.class).size();
        ledger.record(new Result(nanos / 1e9, blocks));
        try {
          ((MasterHost) getContext()).finish(ledger);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  /** Collects the distinct colours. */
  public static final class Distinct
      implements ReduceOperation<EdgeMessageBisimulation.Colour, KryoBox> {
    @Override
    public KryoBox createInitialValue() {
      return new KryoBox(new HashIndex());
    }

    @Override
    public KryoBox reduce(KryoBox seen, EdgeMessageBisimulation.Colour colour) {
      seen.get(HashIndex.class).intern(colour.high, colour.low);
      return seen;
    }

    @Override
    public KryoBox reduceMerge(KryoBox seen, KryoBox more) {
      Hashes colours = more.get(HashIndex.class).hashes();
      seen.get(HashIndex.class).internAll(colours, colours.size());
      return seen;
    }

    @Override
    public void write(DataOutput out) {}

    @Override
    public void readFields(DataInput in) {}
  }
}

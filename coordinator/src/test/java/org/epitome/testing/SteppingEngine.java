package org.epitome.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.io.Writable;
import org.epitome.compute.bsp.Batch;
import org.epitome.compute.bsp.JobHost;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.compute.bsp.ShardState;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.bsp.Tally;
import org.epitome.compute.bsp.UserCode;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.plan.PlanMaster;
import org.epitome.coordinator.plan.WithUserCode;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.MemoryGraph;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/**
 * Plays a plan's real steps without Giraph, which is quick enough for hundreds of graphs. It does
 * the worst a cluster may: messages arrive shuffled, and all state goes through a checkpoint
 * between any two steps.
 */
public record SteppingEngine(int shards) implements Engine {
  private record Host(EncodedGraph graph, Storage storage) implements JobHost {}

  @Override
  public Storage storage() {
    return Storage.standard();
  }

  /** Says either, so that both ways of assembling a file are tried. */
  @Override
  public boolean isOneProcess() {
    return shards % 2 == 1;
  }

  @Override
  public Outcome run(GraphSource source, Phase work, Location scratch) throws IOException {
    MemoryGraph graph = source.read(1, ReadListener.NONE).split(shards, 1);
    Phase plan = PlanMaster.started(work);
    Optional<UserCode> code =
        work instanceof WithUserCode with ? Optional.of(with.code()) : Optional.empty();
    Ledger ledger = new Ledger();
    ShardState[] states = Stream.generate(ShardState::new).limit(shards).toArray(ShardState[]::new);
    List<List<Batch>> mail = emptyMail();
    for (Step step; (step = plan.next(ledger)) != null; ) {
      List<List<Batch>> sent = emptyMail();
      Tally sum = new Tally();
      for (int i = 0; i < shards; i++) {
        Collections.shuffle(mail.get(i), new Random(i));
        ShardVertex vertex =
            new ShardVertex(
                i,
                shards,
                states[i],
                new Host(graph, storage()),
                code,
                (to, batch) -> sent.get(to).add(copy(batch, new Batch())));
        sum.addAll(copy(vertex.run(copy(step, Step.class), mail.get(i)), Tally.class));
        states[i] = copy(states[i], new ShardState());
      }
      if (step instanceof Step.Quiet) {
        assertThat(sent).as("sent by %s", step).allMatch(List::isEmpty);
        assertThat(sum.reports()).as("reported by %s", step).isEmpty();
      }
      mail = sent;
      ledger.book(sum, 0);
      plan = copy(plan, Phase.class);
      ledger = copy(ledger, Ledger.class);
    }
    return new Outcome(graph.info(), ledger, 1, new LinkedHashMap<>());
  }

  @Override
  public GraphInfo load(GraphSource source, OptionalInt count, Location folder, Location scratch)
      throws IOException {
    MemoryGraph graph = source.read(1, ReadListener.NONE).split(count.orElse(shards), 1);
    StoredGraph.write(graph, folder, 1);
    return graph.info();
  }

  private List<List<Batch>> emptyMail() {
    return Stream.<List<Batch>>generate(ArrayList::new).limit(shards).toList();
  }

  private static <T> T copy(T value, Class<T> type) throws IOException {
    return KryoCodec.fromBytes(KryoCodec.toBytes(value), type);
  }

  private static <T extends Writable> T copy(T value, T into) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      value.write(new DataOutputStream(bytes));
      into.readFields(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
      return into;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

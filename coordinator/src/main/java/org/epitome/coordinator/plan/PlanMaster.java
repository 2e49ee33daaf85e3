package org.epitome.coordinator.plan;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.giraph.master.MasterCompute;
import org.apache.hadoop.conf.Configuration;
import org.epitome.compute.bsp.ConfiguredHost;
import org.epitome.compute.bsp.Failure;
import org.epitome.compute.bsp.KryoBox;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.compute.bsp.ShardComputation;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.bsp.Tally;
import org.epitome.compute.bsp.TallyReducer;
import org.jspecify.annotations.Nullable;

/** The one master compute: between supersteps it books the tally and broadcasts the next step. */
public final class PlanMaster extends MasterCompute {
  private static final String PLAN = "epitome.plan";

  private Phase plan = Phase.none();
  private Ledger ledger = new Ledger();
  private long superstepBegan = System.nanoTime();

  /** Puts a plan into a job's settings. */
  public static void configure(Configuration settings, Phase plan) throws IOException {
    settings.set(PLAN, Base64.getEncoder().encodeToString(KryoCodec.toBytes(plan)));
    if (plan instanceof WithUserCode with) {
      with.code().addTo(settings);
    }
  }

  /** A plan after the first superstep of every job, which loads the shards. */
  public static Phase started(Phase plan) {
    return Phase.sequence(
        Phase.of("start", plan instanceof WithoutLoading ? Step.of() : new Step.Load()), plan);
  }

  @Override
  public void initialize() {
    try {
      byte[] bytes = Base64.getDecoder().decode(getConf().getRaw(PLAN));
      plan = started(KryoCodec.fromBytes(bytes, Phase.class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void compute() {
    MasterHost host =
        getContext() instanceof MasterHost own ? own : new DetachedMasterHost(getContext());
    Step step = nextStep();
    if (step != null) {
      broadcast(ShardComputation.STEP, new KryoBox(step));
      registerReducer(TallyReducer.NAME, new TallyReducer());
      host.progress(ledger);
      return;
    }
    haltComputation();
    try {
      host.finish(ledger);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Step nextStep() {
    long now = System.nanoTime();
    if (getSuperstep() > 0) {
      ledger.book(
          this.<KryoBox>getReduced(TallyReducer.NAME).get(Tally.class), now - superstepBegan);
    }
    superstepBegan = now;
    if (ledger.find(Failure.class).isPresent() || ConfiguredHost.of(getContext()).isCancelled()) {
      return null;
    }
    try {
      List<Step> steps = new ArrayList<>();
      for (Step step; (step = plan.next(ledger)) != null; ) {
        steps.add(step);
        if (!(step instanceof Step.Quiet)) {
          break;
        }
      }
      return steps.isEmpty() ? null : new Step.Together(steps);
    } catch (RuntimeException | OutOfMemoryError e) {
      ledger.record(Failure.of(e));
      return null;
    }
  }

  @Override
  public void write(DataOutput out) throws IOException {
    KryoCodec.write(new Object[] {plan, ledger}, out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    Object[] state = (Object[]) KryoCodec.read(in);
    plan = (Phase) state[0];
    ledger = (Ledger) state[1];
  }
}

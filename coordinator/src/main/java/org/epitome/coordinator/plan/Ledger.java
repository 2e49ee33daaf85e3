package org.epitome.coordinator.plan;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.epitome.compute.bsp.Failure;
import org.epitome.compute.bsp.Tally;
import org.epitome.io.InputException;

/** All that the master knows of its job, and what the client gets when the job ends. */
public final class Ledger {
  private final Tally totals = new Tally();
  private final Map<Class<?>, Object> facts = new HashMap<>();
  private final Map<String, Long> phaseNanos = new LinkedHashMap<>();
  private Tally last = new Tally();
  private String phase = "start";
  private long supersteps;
  private long blocks;

  /** Books a finished superstep. Its reports become facts. */
  public void book(Tally tally, long nanos) {
    last = new Tally();
    last.addCounters(tally);
    totals.addCounters(tally);
    tally.reports().forEach(this::record);
    if (supersteps++
        > 0) { // The first one loads, and may wait for the parser: the client times it.
      phaseNanos.merge(phase, nanos, Long::sum);
    }
  }

  /** A counter's sum in the last superstep. */
  public long last(Enum<?> counter) {
    return last.get(counter);
  }

  /** A counter's sum over the whole job. */
  public long total(Enum<?> counter) {
    return totals.get(counter);
  }

  /** Keeps a small value, in place of any other of its class. */
  public void record(Object fact) {
    facts.put(fact.getClass(), fact);
  }

  /** The latest report or recorded value of a class. */
  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(type.cast(facts.get(type)));
  }

  public <T> T get(Class<T> type) {
    return find(type).orElseThrow(() -> new IllegalStateException("the ledger has no " + type));
  }

  /** Gets a fact and forgets it, so that checkpoints and the client are spared it. */
  public <T> T take(Class<T> type) {
    return poll(type).orElseThrow(() -> new IllegalStateException("the ledger has no " + type));
  }

  /** Takes a fact, if there is one. */
  public <T> Optional<T> poll(Class<T> type) {
    return Optional.ofNullable(type.cast(facts.remove(type)));
  }

  /** Names the phase that the next supersteps belong to. */
  public void enter(String name) {
    phase = name;
  }

  public String phase() {
    return phase;
  }

  public Map<String, Long> phaseNanos() {
    return Collections.unmodifiableMap(phaseNanos);
  }

  public long supersteps() {
    return supersteps;
  }

  /** The number of blocks so far, for the progress line; 0 if there is none to tell. */
  public long blocks() {
    return blocks;
  }

  public void setBlocks(long count) {
    blocks = count;
  }

  /** Throws what a step or the master threw, if any did. */
  public void rethrowFailure() throws InputException {
    if (find(Failure.class).isPresent()) {
      get(Failure.class).rethrow();
    }
  }
}

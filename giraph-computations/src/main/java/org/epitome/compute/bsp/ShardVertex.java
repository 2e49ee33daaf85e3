package org.epitome.compute.bsp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hash128;

/**
 * What a {@link Step} works with: one shard's state, its messages and its report to the master.
 *
 * <p>A channel is any enum constant. What is written to it can be read in the next superstep, and
 * only then, in the order in which it was written.
 */
public final class ShardVertex {
  /** Delivers a batch, and may keep it. */
  public interface Transport {
    void send(int toShard, Batch batch);
  }

  /** Batches that were put off to the next superstep. */
  record Held(List<Batch> batches) implements ShardValue {}

  private final int index;
  private final int shardCount;
  private final ShardState state;
  private final JobHost host;
  private final Optional<UserCode> userCode;
  private final Transport transport;
  private final Map<String, List<List<Batch>>> received = new HashMap<>();
  private final Map<Enum<?>, Outbox[]> outboxes = new HashMap<>();
  private final Tally tally = new Tally();

  /** Those received that are in working files. */
  private final List<Batch> parked = new ArrayList<>();

  public ShardVertex(
      int index,
      int shardCount,
      ShardState state,
      JobHost host,
      Optional<UserCode> userCode,
      Transport transport) {
    this.userCode = userCode;
    this.index = index;
    this.shardCount = shardCount;
    this.state = state;
    this.host = host;
    this.transport = transport;
  }

  /** Runs a step on the batches sent in the superstep before, and returns what it reports. */
  public Tally run(Step step, Iterable<Batch> batches) throws IOException {
    batches.forEach(this::receive);
    if (find(Held.class).isPresent()) {
      take(Held.class).batches.forEach(this::receive);
    }
    step.compute(this);
    for (Outbox[] channel : outboxes.values()) {
      for (Outbox outbox : channel) {
        outbox.flush();
      }
    }
    for (Batch batch : parked) {
      batch.free();
    }
    state.park();
    return tally;
  }

  private void receive(Batch batch) {
    if (batch.isParked()) {
      parked.add(batch);
    }
    received
        .computeIfAbsent(batch.channel(), name -> listPerShard())
        .get(batch.sender())
        .add(batch);
  }

  /** Lets the next superstep read what is unread now. No step may send on those channels here. */
  void holdMail() {
    List<Batch> batches = new ArrayList<>();
    received.values().forEach(bySender -> bySender.forEach(batches::addAll));
    put(new Held(batches));
    parked.clear();
  }

  /** Runs a step that leaves the mail unread, and whose counts and reports go nowhere. */
  void rehearse(Step step) throws IOException {
    ShardVertex understudy = new ShardVertex(index, shardCount, state, host, userCode, transport);
    understudy.received.putAll(received);
    step.compute(understudy);
  }

  private List<List<Batch>> listPerShard() {
    return Stream.<List<Batch>>generate(ArrayList::new).limit(shardCount).toList();
  }

  public int index() {
    return index;
  }

  public int shardCount() {
    return shardCount;
  }

  /** The shard whose range holds the hashes that begin with {@code high}. */
  public int ownerOf(long high) {
    return Hash128.shardOf(high, shardCount);
  }

  public JobHost host() {
    return host;
  }

  /** What the plan brought along of the user's. */
  public UserCode userCode() {
    return userCode.orElseThrow();
  }

  public Shard shard() {
    return state.shard();
  }

  /** Puts another graph's shard in this one's place, for all later steps. */
  public void setShard(Shard shard) {
    state.setShard(shard);
  }

  /** Keeps a value for later supersteps, in place of any other of its class. */
  public void put(ShardValue value) {
    state.put(value);
  }

  public <T extends ShardValue> Optional<T> find(Class<T> type) {
    return state.find(type);
  }

  public <T extends ShardValue> T get(Class<T> type) {
    return find(type).orElseThrow(() -> new IllegalStateException("no step has put a " + type));
  }

  /** Gets a value and forgets it. */
  public <T extends ShardValue> T take(Class<T> type) {
    T value = get(type);
    state.remove(type);
    return value;
  }

  /** The exchange between the shard's nodes and their mirrors over a channel. */
  public MirrorExchange exchange(Enum<?> channel) {
    return new MirrorExchange(this, shard().mirrors(), channel);
  }

  /** A channel's outboxes, by receiving shard. */
  public Outbox[] outboxes(Enum<?> channel) {
    return outboxes.computeIfAbsent(
        channel,
        key -> {
          Outbox[] boxes = new Outbox[shardCount];
          String name = Tally.key(key);
          Arrays.setAll(boxes, to -> new Outbox(name, index, batch -> transport.send(to, batch)));
          return boxes;
        });
  }

  /** Takes a channel's inboxes, by sending shard. A second call finds them empty. */
  public Inbox[] inboxes(Enum<?> channel) {
    List<List<Batch>> bySender = received.remove(Tally.key(channel));
    Inbox[] boxes = new Inbox[shardCount];
    Arrays.setAll(
        boxes, from -> new Inbox(from, bySender == null ? List.of() : bySender.get(from)));
    return boxes;
  }

  /** Adds to a counter, which the master sees summed over all shards. */
  public void count(Enum<?> counter, long amount) {
    tally.count(counter, amount);
  }

  /** Reports to the master, which sees the reports of one class merged. Keep them small. */
  public void report(Report<?> report) {
    tally.add(report);
  }
}

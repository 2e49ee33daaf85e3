package org.epitome.compute.bsp;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.result.LineWriter;
import org.epitome.io.result.Parts;
import org.epitome.io.storage.Location;
import org.epitome.io.term.TermSlice;

/**
 * Opens a shard's part of a result file. The part is a file of its own, to be joined later, unless
 * the writing step is {@link Measure measured} and then {@link InPlace run in place}.
 */
public final class ResultParts {
  private enum Channel {
    SIZES
  }

  /** By a file's address, what counts this shard's bytes. */
  private record Counters(Map<String, LineWriter> byFile) implements ShardValue {}

  /** By a file's address, the bytes of the shards before this one. */
  private record Offsets(Map<String, Long> byFile) implements ShardValue {}

  private ResultParts() {}

  /** The part of the file {@code name} in the folder at {@code address}. */
  public static LineWriter create(ShardVertex vertex, String address, String name)
      throws IOException {
    Location file = vertex.host().storage().locate(address).child(name);
    Optional<Offsets> offsets = vertex.find(Offsets.class);
    if (offsets.isPresent()) {
      return Parts.createAt(file, offsets.get().byFile.getOrDefault(file.address(), 0L));
    }
    Optional<Counters> counters = vertex.find(Counters.class);
    if (counters.isPresent()) {
      return counters.get().byFile.computeIfAbsent(file.address(), key -> LineWriter.counter());
    }
    return Parts.create(file, vertex.index());
  }

  /**
   * Tells the later shards how much a step is going to write here.
   *
   * @param writing a step that sends nothing and changes no state
   */
  public record Measure(Step writing) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      vertex.holdMail();
      if (vertex.index() == vertex.shardCount() - 1) {
        return;
      }
      vertex.put(new Counters(new HashMap<>()));
      vertex.rehearse(writing);
      Outbox[] outboxes = vertex.outboxes(Channel.SIZES);
      for (Map.Entry<String, LineWriter> file : vertex.take(Counters.class).byFile.entrySet()) {
        TermSlice address = new TermSlice().set(file.getKey());
        for (int to = vertex.index() + 1; to < outboxes.length; to++) {
          outboxes[to].putText(address).putLong(file.getValue().size());
        }
      }
    }
  }

  /** Runs the step that was measured in the superstep before. Its files must exist. */
  public record InPlace(Step writing) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Map<String, Long> offsets = new HashMap<>();
      for (Inbox inbox : vertex.inboxes(Channel.SIZES)) {
        while (inbox.hasMore()) {
          offsets.merge(inbox.getText(new TermSlice()).toString(), inbox.getLong(), Long::sum);
        }
      }
      vertex.put(new Offsets(offsets));
      writing.compute(vertex);
      vertex.take(Offsets.class);
    }
  }
}

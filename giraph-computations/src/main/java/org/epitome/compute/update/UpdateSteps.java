package org.epitome.compute.update;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Shard;
import org.epitome.io.graph.ShardFile;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.update.ChangeFolder;

/**
 * The supersteps of an update, in their order. Folders are given by address. Each reads what it
 * needs of the old shard, and keeps only what is about the change.
 */
public final class UpdateSteps {
  /** What the master counts. */
  public enum Counter {
    NODES
  }

  private enum Channel {
    PLACES,
    USES
  }

  /** Which of the change's properties some triple has afterwards. */
  public record UsedProperties(BitSet bits) implements Report<UsedProperties> {
    @Override
    public UsedProperties merge(UsedProperties other) {
      bits.or(other.bits);
      return this;
    }
  }

  /** A shard's part of the change, with the places of its own nodes among the old ones. */
  private record Located(Shard change, int[] nodes) implements ShardValue {}

  /** Where the old shard's edges begin in its file. */
  private record EdgesAt(long offset) implements ShardValue {}

  /** The graph that is changed. */
  public record Old(String folder, Hash128 fingerprint) {
    ShardFile shardOf(ShardVertex vertex) throws IOException {
      return ShardFile.open(
          vertex.host().storage().locate(folder), fingerprint, vertex.index(), vertex.shardCount());
    }
  }

  private UpdateSteps() {}

  /** Tells each shard where the objects of its changes stand, or belong, among its mirrors. */
  public record Locate(Old graph, String changes) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      ChangeFolder folder = new ChangeFolder(vertex.host().storage().locate(changes));
      Shard change = folder.triples(vertex.index());
      TermPlaces places = new TermPlaces(change.nodes().hashes());
      ParkedTerms.Sink labels = LabelCheck.asker(vertex, folder);
      ShardFile.Checked old =
          graph
              .shardOf(vertex)
              .check(
                  (high, low, text) -> {
                    places.add(high, low, text);
                    labels.add(high, low, text);
                  });
      int[] nodes = places.finish();
      Outbox[] outboxes = vertex.outboxes(Channel.PLACES);
      for (int user = 0; user < outboxes.length; user++) {
        for (int place : ShardMerge.exportPlaces(old.mirrors(), change, nodes, user)) {
          outboxes[user].putInt(place);
        }
      }
      vertex.put(new Located(change, nodes));
      vertex.put(new EdgesAt(old.edgesAt()));
    }
  }

  /** Finds the changed triples, and tells the objects' owners which of them are still used. */
  public record Match(Old graph, String changes) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      ShardFile file = graph.shardOf(vertex);
      LabelCheck.answer(vertex, file);
      ChangeFolder folder = new ChangeFolder(vertex.host().storage().locate(changes));
      Shard old = file.withoutTerms(vertex.get(EdgesAt.class).offset());
      Located located = vertex.take(Located.class);
      Shard change = located.change;
      int[] slots = Arrays.copyOf(located.nodes, change.slotCount());
      new MirrorExchange(vertex, change.mirrors(), Channel.PLACES)
          .receiveAll(
              (slot, inbox) ->
                  slots[slot] =
                      Splice.shifted(inbox.getInt(), old.mirrors().slot(inbox.sender(), 0)));
      EdgeMatch match = EdgeMatch.of(old, change, slots, folder.present(vertex.index()));
      folder.writeFound(vertex.index(), match.found());
      new MirrorExchange(vertex, change.mirrors(), Channel.USES)
          .tellAllOwners((slot, outbox) -> outbox.putSmall(match.targets().get(slot) ? 1 : 0));
      vertex.report(new UsedProperties((BitSet) match.usedProperties().clone()));
      vertex.put(match);
    }
  }

  /** Drops the nodes and properties that no triple has any more, and writes the new shard. */
  public record Write(Old graph, String target, UsedProperties used) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      BitSet[] exported = new BitSet[vertex.shardCount()];
      for (Inbox inbox : vertex.inboxes(Channel.USES)) {
        exported[inbox.sender()] = new BitSet();
        for (int position = 0; inbox.hasMore(); position++) {
          exported[inbox.sender()].set(position, inbox.getSmall() == 1);
        }
      }
      ShardFile file = graph.shardOf(vertex);
      Shard old = file.withoutTerms(vertex.take(EdgesAt.class).offset());
      Location folder = vertex.host().storage().locate(target);
      Shard merged =
          new ShardMerge(old, vertex.take(EdgeMatch.class), exported)
              .write(file::forEachTerm, used.bits, folder);
      if (vertex.index() == 0) {
        StoredGraph.writeProperties(merged.properties(), folder);
      }
      vertex.count(Counter.NODES, merged.nodeCount());
    }
  }
}

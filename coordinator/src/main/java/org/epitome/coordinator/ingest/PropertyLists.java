package org.epitome.coordinator.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.Progressable;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/**
 * Gives every reducer the table of all properties. Through the shuffle that would cost properties ×
 * mappers × shards; here each mapper writes its own list once, and the first reducer merges them.
 */
record PropertyLists(Location folder, int mappers) {
  private static final String MERGED = "all";
  private static final long POLL_MILLIS = 200;

  /** After so long, the reducer that was to merge is taken for dead. */
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

  void publish(int mapper, TermCollector properties) throws IOException {
    publish(String.valueOf(mapper), sorted(properties));
  }

  private void publish(String name, TermTable properties) throws IOException {
    Location draft = SmallFiles.draftOf(list(name));
    StoredGraph.writeTerms(properties, draft);
    SmallFiles.settle(draft, list(name));
  }

  /** To be called once all mappers are done. */
  TermTable merged(Progressable task) throws IOException, InterruptedException {
    if (!list(MERGED).exists() && !isFirst()) {
      long began = System.nanoTime();
      while (!list(MERGED).exists() && System.nanoTime() - began < PATIENCE_NANOS) {
        task.progress();
        Thread.sleep(POLL_MILLIS);
      }
    }
    if (list(MERGED).exists()) {
      return StoredGraph.readTerms(list(MERGED));
    }
    TermCollector all = new TermCollector();
    TermSlice text = new TermSlice();
    for (int mapper = 0; mapper < mappers; mapper++) {
      task.progress();
      TermTable own = StoredGraph.readTerms(list(String.valueOf(mapper)));
      Hashes hashes = own.hashes();
      for (int i = 0; i < own.size(); i++) {
        all.add(hashes.high(i), hashes.low(i), own.text(i, text));
      }
    }
    TermTable merged = sorted(all);
    publish(MERGED, merged);
    return merged;
  }

  private boolean isFirst() throws IOException {
    byte[] self = UUID.randomUUID().toString().getBytes(UTF_8);
    SmallFiles.publish(list("merger"), self);
    return Arrays.equals(self, SmallFiles.read(list("merger")));
  }

  private Location list(String name) {
    return folder.child("properties-" + name);
  }

  private static TermTable sorted(TermCollector properties) {
    return properties.toTable(properties.hashes().sortedOrder());
  }
}

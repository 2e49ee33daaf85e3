package org.epitome.coordinator.ingest;

import java.io.IOException;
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
  void publish(int mapper, TermCollector properties) throws IOException {
    Location file = list(String.valueOf(mapper));
    Location draft = SmallFiles.draftOf(file);
    StoredGraph.writeTerms(sorted(properties), draft);
    SmallFiles.settle(draft, file);
  }

  /** To be called once all mappers are done. */
  TermTable merged(Progressable task) throws IOException {
    Location file = list("all");
    SmallFiles.makeOnce(file, draft -> StoredGraph.writeTerms(merge(task), draft), task::progress);
    return StoredGraph.readTerms(file);
  }

  private TermTable merge(Progressable task) throws IOException {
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
    return sorted(all);
  }

  private Location list(String name) {
    return folder.child("properties-" + name);
  }

  private static TermTable sorted(TermCollector properties) {
    return properties.toTable(properties.hashes().sortedOrder());
  }
}

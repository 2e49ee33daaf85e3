package org.epitome.compute.update;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.InputException;
import org.epitome.io.graph.ShardFile;
import org.epitome.io.term.BlankNodes;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.term.TermSlice;
import org.epitome.io.update.BlankNodeNames;
import org.epitome.io.update.ChangeFolder;

/**
 * Refuses a change that uses the label which a stored blank node had in its file, unless that label
 * names a stored node in its own right.
 */
final class LabelCheck {
  private enum Channel {
    NAMESAKES
  }

  private LabelCheck() {}

  /**
   * Takes the old terms, looks for such nodes, and asks the owner of the node that the label would
   * name.
   */
  static ParkedTerms.Sink asker(ShardVertex vertex, ChangeFolder folder) throws IOException {
    Map<String, List<BlankNodeNames.Use>> uses =
        folder.labels().stream().collect(Collectors.groupingBy(BlankNodeNames.Use::given));
    return (high, low, text) -> {
      if (!uses.isEmpty() && !text.isLiteral() && BlankNodes.mayBeIn(text)) {
        for (String label : BlankNodes.labels(text.toString())) {
          for (BlankNodeNames.Use use :
              BlankNodeNames.given(label).map(uses::get).orElse(List.of())) {
            doubt(vertex, use, label);
          }
        }
      }
    };
  }

  private static void doubt(ShardVertex vertex, BlankNodeNames.Use use, String stored)
      throws InputException {
    if (use.meant().isEmpty()) {
      throw new InputException(use.ambiguity(stored));
    }
    if (!use.meant().equals(stored)) {
      String term = "_:" + use.meant();
      vertex
          .outboxes(Channel.NAMESAKES)[vertex.ownerOf(Hash128.of(term).high())]
          .putText(new TermSlice().set(term))
          .putText(new TermSlice().set(use.ambiguity(stored)));
    }
  }

  /** One superstep later. */
  static void answer(ShardVertex vertex, ShardFile old) throws IOException {
    Map<Hash128, String> complaints = new LinkedHashMap<>();
    TermSlice text = new TermSlice();
    for (Inbox inbox : vertex.inboxes(Channel.NAMESAKES)) {
      while (inbox.hasMore()) {
        complaints.putIfAbsent(
            Hash128.of(inbox.getText(text).toString()), inbox.getText(text).toString());
      }
    }
    if (!complaints.isEmpty()) {
      old.forEachTerm((high, low, term) -> complaints.remove(new Hash128(high, low)));
    }
    if (!complaints.isEmpty()) {
      throw new InputException(complaints.values().iterator().next());
    }
  }
}

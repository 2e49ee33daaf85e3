package org.epitome.compute.profile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.epitome.compute.bsp.ResultParts;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.labels.NodeLabels;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.graph.Shard;
import org.epitome.io.profile.ProfileRows;
import org.epitome.io.profile.ProfileTable;
import org.epitome.io.result.LineWriter;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Writes this shard's parts of the profile's tables into the result at {@code folder}. */
public record WriteProfile(String folder) implements Step {
  @Override
  public void compute(ShardVertex vertex) throws IOException {
    Map<String, byte[]> rendered = vertex.get(AddUp.Rendered.class).tables();
    for (ProfileTable table : ProfileTable.OF_SHARDS) {
      try (LineWriter out = ResultParts.create(vertex, folder, table.file())) {
        if (vertex.index() == 0) {
          table.writeHeader(out);
        }
        if (table == ProfileTable.TERMS) {
          writeTerms(vertex, out);
        } else {
          byte[] rows = requireNonNull(rendered.get(table.file()));
          out.bytes(rows, 0, rows.length);
        }
      }
    }
  }

  private static void writeTerms(ShardVertex vertex, LineWriter out) throws IOException {
    Shard shard = vertex.shard();
    TermNumbers numbers = vertex.get(TermNumbers.class);
    NodeLabels labels = vertex.get(NodeLabels.class);
    NodeRoles roles = vertex.get(NodeRoles.class);
    BitSet shown = labels.nodes();
    TermSlice text = new TermSlice();
    for (int node = shown.nextSetBit(0); node >= 0; node = shown.nextSetBit(node + 1)) {
      shard.nodes().text(node, text);
      if (text.isLiteral() && !roles.isSchema(node)) {
        text.set(LiteralParts.shortened(text.toString()));
      }
      ProfileRows.term(out, numbers.ofSlot(shard, node), text, labels.of(node));
    }
    vertex.count(ProfileCounter.TERMS, shown.cardinality());
    if (vertex.index() == vertex.shardCount() - 1) {
      TermTable properties = shard.properties();
      for (int p = 0; p < properties.size(); p++) {
        ProfileRows.term(out, numbers.ofProperty(p), properties.text(p, text), Optional.empty());
      }
      vertex.count(ProfileCounter.TERMS, properties.size());
    }
  }
}

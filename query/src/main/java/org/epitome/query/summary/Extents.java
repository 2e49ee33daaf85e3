package org.epitome.query.summary;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epitome.io.result.ExtentRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;
import org.epitome.query.path.NodeSets;

/**
 * The members of some of a summary's blocks. The file is about as large as the stored graph, so a
 * line of any other block is passed over after a look at eight digits of its name.
 */
final class Extents {
  private final TextPages texts = new TextPages();
  private final Int2ObjectMap<Members> members = new Int2ObjectOpenHashMap<>();

  /** Each block has pages of its own, so that listing it reads memory in order. */
  private record Members(TextPages.Appender appender, LongArrayList addresses) {}

  Extents(SummaryFolder folder, TermTable summaryNodes, BitSet blocks) throws IOException {
    LongOpenHashSet keys = new LongOpenHashSet(blocks.cardinality(), 0.25f);
    TermSlice name = new TermSlice();
    for (int block : NodeSets.toArray(blocks)) {
      members.put(block, new Members(new TextPages.Appender(texts), new LongArrayList()));
      summaryNodes.text(block, name);
      keys.add(BlockIris.key(name.bytes(), name.start(), name.end()));
    }
    TermSlice node = new TermSlice();
    Hasher hasher = new Hasher();
    try (ExtentRow.Cursor row = folder.extents()) {
      while (row.next()) {
        if (keys.contains(row.blockKey())) {
          row.split(name, node);
          name.hashWith(hasher);
          int block = summaryNodes.hashes().search(hasher.high(), hasher.low());
          if (block < 0) {
            throw row.damaged();
          }
          Members wanted = members.get(block);
          if (wanted != null) {
            wanted.addresses.add(wanted.appender.append(node));
          }
        }
      }
    }
  }

  List<String> terms(int block) {
    LongArrayList addresses = members.get(block).addresses;
    String[] terms = new String[addresses.size()];
    TermSlice slice = new TermSlice();
    Arrays.setAll(terms, i -> texts.read(addresses.getLong(i), slice).toString());
    return Arrays.asList(terms);
  }
}

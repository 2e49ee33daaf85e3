package org.epitome.query.summary;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;

/** The members of a summary's blocks. */
final class Extents {
  private final TextPages texts = new TextPages();
  private final long[] addresses;
  private final Groups byBlock;

  Extents(Location file, long lines, TermTable summaryNodes, BitSet blocks) throws IOException {
    TextPages.Appender appender = new TextPages.Appender(texts);
    LongArrayList members = new LongArrayList();
    IntArrayList owners = new IntArrayList();
    TermSlice[] triple = ResultLines.newTriple();
    Hasher hasher = new Hasher();
    ResultLines.read(
        file,
        lines,
        (bytes, from, to) -> {
          if (!ResultLines.split(bytes, from, to, triple)) {
            return false;
          }
          triple[0].hashWith(hasher);
          int block = summaryNodes.hashes().search(hasher.high(), hasher.low());
          owners.add(block);
          members.add(appender.append(triple[2]));
          return block >= 0 && blocks.get(block);
        });
    byBlock = Groups.of(owners.toIntArray(), summaryNodes.size());
    addresses = new long[members.size()];
    Arrays.setAll(addresses, i -> members.getLong(byBlock.member(i)));
  }

  List<String> terms(int block) {
    String[] terms = new String[byBlock.end(block) - byBlock.start(block)];
    TermSlice slice = new TermSlice();
    for (int i = 0; i < terms.length; i++) {
      terms[i] = texts.read(addresses[byBlock.start(block) + i], slice).toString();
    }
    return Arrays.asList(terms);
  }
}

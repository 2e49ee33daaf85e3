package org.epitome.io.rdf.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/**
 * The items of a large array, kept as their text and parsed again when they are asked for. A dump
 * is one such array, and its tree would take twenty times the memory.
 */
final class PackedItems extends AbstractList<Json> {
  private final List<byte[]> texts = new ArrayList<>();
  private final IntArrayList lines = new IntArrayList();

  /** Adds an item that is known to be well formed, and returns the bytes of heap that it takes. */
  long pack(CharSequence text, int line) {
    byte[] bytes = text.toString().getBytes(UTF_8);
    texts.add(bytes);
    lines.add(line);
    return bytes.length + 40L;
  }

  @Override
  public Json get(int index) {
    return JsonTrees.parseAgain(new String(texts.get(index), UTF_8), lines.getInt(index));
  }

  @Override
  public int size() {
    return texts.size();
  }
}

package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;

/**
 * Turns triples into {@link Cargo}. A triple goes to the shard of its subject. Its object's owner
 * hears only that this shard uses it, and hears it once, so a class with millions of instances
 * costs its reducer one record per mapper and shard.
 */
final class Router {
  /** Takes a run of records, which is valid during the call only. */
  interface Output {
    void write(int key, byte[] records, int length) throws IOException;
  }

  private static final int HASH = 2 * Long.BYTES;
  private static final int BYTES_IN_ALL = 32 << 20;
  private static final int LONGEST_RUN = 1 << 16;

  /** Forgetting what was sent bounds the memory, and only causes repeats. */
  private static final int MOST_REMEMBERED = 1 << 20;

  private final int shards;
  private final Output output;
  private final ByteBuffer[] runs;
  private final int runBytes;
  private final Hasher subject = new Hasher();
  private final Hasher property = new Hasher();
  private final Hasher object = new Hasher();
  private final TermCollector properties = new TermCollector();
  private HashIndex sentNodes = new HashIndex();
  private HashIndex sentUses = new HashIndex();

  Router(int shards, Output output) {
    this.shards = shards;
    this.output = output;
    this.runs = new ByteBuffer[Cargo.keyCount(shards)];
    this.runBytes = Math.min(LONGEST_RUN, BYTES_IN_ALL / runs.length);
    Arrays.fill(runs, ByteBuffer.allocate(0));
  }

  void route(TermSlice subjectText, TermSlice propertyText, TermSlice objectText)
      throws IOException {
    int shard = sendNode(subjectText, subject);
    int owner = sendNode(objectText, object);
    propertyText.hashWith(property);
    properties.add(property.high(), property.low(), propertyText);
    if (owner != shard && isNew(sentUses, object.high(), object.low() + shard)) {
      put(room(Cargo.USES.key(owner), HASH + Integer.BYTES), object).putInt(shard);
    }
    put(put(put(room(Cargo.TRIPLES.key(shard), 3 * HASH), subject), property), object);
    if (sentNodes.size() + sentUses.size() > MOST_REMEMBERED) {
      sentNodes = new HashIndex();
      sentUses = new HashIndex();
    }
  }

  /** Those of all triples so far. They take another way: see {@link PropertyLists}. */
  TermCollector properties() {
    return properties;
  }

  /** Returns the node's owner. */
  private int sendNode(TermSlice text, Hasher hash) throws IOException {
    text.hashWith(hash);
    int owner = Hash128.shardOf(hash.high(), shards);
    if (isNew(sentNodes, hash.high(), hash.low())) {
      sendTerm(Cargo.NODES.key(owner), hash, text);
    }
    return owner;
  }

  private void sendTerm(int key, Hasher hash, TermSlice text) throws IOException {
    put(room(key, HASH + Integer.BYTES + text.length()), hash)
        .putInt(text.length())
        .put(text.bytes(), text.start(), text.length());
  }

  private static boolean isNew(HashIndex seen, long high, long low) {
    int known = seen.size();
    return seen.intern(high, low) == known;
  }

  private static ByteBuffer put(ByteBuffer run, Hasher hash) {
    return run.putLong(hash.high()).putLong(hash.low());
  }

  private ByteBuffer room(int key, int bytes) throws IOException {
    if (runs[key].remaining() < bytes) {
      flush(key);
      if (runs[key].capacity() != Math.max(runBytes, bytes)) {
        runs[key] = ByteBuffer.allocate(Math.max(runBytes, bytes));
      }
    }
    return runs[key];
  }

  private void flush(int key) throws IOException {
    if (runs[key].position() > 0) {
      output.write(key, runs[key].array(), runs[key].position());
      runs[key].clear();
    }
  }

  void flush() throws IOException {
    for (int key = 0; key < runs.length; key++) {
      flush(key);
    }
  }
}

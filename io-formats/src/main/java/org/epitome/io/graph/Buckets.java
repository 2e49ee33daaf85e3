package org.epitome.io.graph;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epitome.io.Parallel;
import org.epitome.io.spill.SpillFile;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.term.FrontCoder;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.TermSlice;

/**
 * Triples on their way to shards on disk, in one working file for each range of hashes. A node's
 * text goes to the node's own range, and a triple, as hashes, to its subject's. So reading needs no
 * dictionary, and a shard is later built from its files alone.
 *
 * <p>A file is blocks, each behind its length, and a block is records, each behind one of the tags
 * below. Nodes and triples may both come more than once.
 */
final class Buckets {
  static final int COUNT = 256;

  /** A node's text. */
  private static final int NODE = 0;

  /** A node's text, and the node is the subject of the triples that follow. */
  private static final int SUBJECT_TEXT = 1;

  /** The hash of the subject of the triples that follow. */
  private static final int SUBJECT_HASH = 2;

  /** Plus the number of a property: the hash of an object. */
  private static final int EDGE = 3;

  private static final int HEADER = Integer.BYTES;
  private static final int RECORD_WITHOUT_TEXT = 48;

  private final SpillFile[] files = new SpillFile[COUNT];
  private final int[] timesRead = new int[COUNT];
  private final List<Writer> writers = new ArrayList<>();
  private final DistinctCount nodes = new DistinctCount();
  private final DistinctCount triples;

  /** The count has seen the triples that were read before. */
  Buckets(SpillSpace space, HeapBudget budget, DistinctCount triples) throws IOException {
    this.triples = triples;
    for (int bucket = 0; bucket < COUNT; bucket++) {
      files[bucket] = space.newFile();
    }
    long bytesEach = budget.bytes() / 16 / budget.threads();
    for (int thread = 0; thread < budget.threads(); thread++) {
      writers.add(new Writer(Ints.saturatedCast(bytesEach)));
    }
  }

  Writer writer(int thread) {
    return writers.get(thread);
  }

  /** Ends writing, and estimates what was written. */
  Footprint finish() throws IOException {
    long texts = 1;
    long textBytes = 0;
    for (Writer writer : writers) {
      writer.finish();
      texts += writer.texts;
      textBytes += writer.textBytes;
    }
    long distinct = nodes.estimate();
    return new Footprint(triples.estimate(), distinct, distinct * (textBytes / texts + 1));
  }

  /** Gives a builder what belongs to its shard. The number of shards is a power of two. */
  void read(int shard, int shards, int[] propertyRanks, ShardBuilder builder) throws IOException {
    int first = (int) ((long) shard * COUNT / shards);
    Reader reader = new Reader(shard, shards, propertyRanks, builder);
    for (int bucket = first; bucket < first + Math.max(1, COUNT / shards); bucket++) {
      reader.read(files[bucket]);
      release(bucket, Math.max(1, shards / COUNT));
    }
  }

  private void release(int bucket, int readers) throws IOException {
    synchronized (timesRead) {
      if (++timesRead[bucket] < readers) {
        return;
      }
    }
    files[bucket].close();
  }

  /** One thread's open blocks. */
  final class Writer {
    private final int blockBytes;
    private FrontCoder[] blocks = new FrontCoder[COUNT];

    /** Hashes of nodes whose texts were written lately; few enough for the processor's cache. */
    private long[] written;

    /** The block whose present subject is the one below, or -1. */
    private int subjectBucket = -1;

    private long subjectHigh;
    private long subjectLow;
    private long texts;
    private long textBytes;

    private Writer(int bytes) {
      int blockLimit = Ints.constrainToRange(bytes / COUNT, 1 << 9, 1 << 15);
      blockBytes = blockLimit;
      Arrays.setAll(blocks, bucket -> new FrontCoder(blockLimit));
      Arrays.stream(blocks).forEach(block -> block.reset(HEADER, blockLimit));
      written = new long[Integer.highestOneBit(Ints.constrainToRange(bytes / 16, 2, 1 << 14))];
    }

    void node(long high, long low, TermSlice text) throws IOException {
      if (isNew(high, low)) {
        put(NODE, high, low, text);
      }
    }

    /** Takes a subject with its text, which is shorter than a node and then its hash. */
    void subject(long high, long low, TermSlice text) throws IOException {
      if (isNew(high, low)) {
        put(SUBJECT_TEXT, high, low, text);
        subjectBucket = Hash128.shardOf(high, COUNT);
        subjectHigh = high;
        subjectLow = low;
      }
    }

    /** Takes a triple whose nodes any writer is given. */
    void triple(long high, long low, int property, long objectHigh, long objectLow)
        throws IOException {
      int bucket = Hash128.shardOf(high, COUNT);
      FrontCoder block = withRoom(bucket, RECORD_WITHOUT_TEXT);
      if (bucket != subjectBucket || high != subjectHigh || low != subjectLow) {
        block.putNumber(SUBJECT_HASH);
        block.putHash(high, low);
        subjectBucket = bucket;
        subjectHigh = high;
        subjectLow = low;
      }
      block.putNumber(EDGE + property);
      block.putHash(objectHigh, objectLow);
      triples.add(low, property, objectLow);
    }

    private boolean isNew(long high, long low) {
      int at = 2 * (int) low & (written.length - 1);
      if (written[at] == high && written[at + 1] == low) {
        return false;
      }
      written[at] = high;
      written[at + 1] = low;
      return true;
    }

    private void put(int tag, long high, long low, TermSlice text) throws IOException {
      int bucket = Hash128.shardOf(high, COUNT);
      FrontCoder block = withRoom(bucket, RECORD_WITHOUT_TEXT + text.length());
      block.putNumber(tag);
      block.putTerm(text);
      if (block.length() > blockBytes) {
        flush(bucket);
      }
      nodes.add(low);
      texts++;
      textBytes += text.length();
    }

    private FrontCoder withRoom(int bucket, int bytes) throws IOException {
      if (bytes > blockBytes - blocks[bucket].length()) {
        flush(bucket);
      }
      return blocks[bucket];
    }

    private void flush(int bucket) throws IOException {
      FrontCoder block = blocks[bucket];
      if (block.length() > HEADER) {
        ByteBuffer.wrap(block.bytes()).putInt(block.length() - HEADER);
        files[bucket].append(block.bytes(), block.length());
        block.reset(HEADER, blockBytes);
        subjectBucket = bucket == subjectBucket ? -1 : subjectBucket;
      }
    }

    private void finish() throws IOException {
      for (int bucket = 0; bucket < COUNT; bucket++) {
        flush(bucket);
      }
      blocks = new FrontCoder[0];
      written = new long[0];
    }
  }

  private static final class Reader {
    private final int shard;
    private final int shards;
    private final int[] propertyRanks;
    private final ShardBuilder builder;
    private final FrontCoder.Reader records = new FrontCoder.Reader();
    private final TermSlice text = new TermSlice();
    private final Hasher hasher = new Hasher();
    private byte[] block = new byte[HEADER];

    Reader(int shard, int shards, int[] propertyRanks, ShardBuilder builder) {
      this.shard = shard;
      this.shards = shards;
      this.propertyRanks = propertyRanks;
      this.builder = builder;
    }

    /** Each block is read together with the length of the next. */
    void read(SpillFile file) throws IOException {
      long position = 0;
      for (int length = 0; position < file.size(); ) {
        Parallel.checkInterrupt();
        int wanted = (int) Math.min(length + HEADER, file.size() - position);
        block = ByteArrays.grow(block, length + HEADER, 0);
        file.read(position, block, wanted);
        position += wanted;
        records.of(block, length);
        readRecords();
        length = ByteBuffer.wrap(block).getInt(length);
      }
    }

    private void readRecords() {
      long high = 0;
      long low = 0;
      while (records.hasMore()) {
        int tag = records.number();
        if (tag >= EDGE) {
          long objectHigh = records.word();
          long objectLow = records.word();
          if (isOwn(high)) {
            builder.triple(high, low, propertyRanks[tag - EDGE], objectHigh, objectLow);
          }
        } else if (tag == SUBJECT_HASH) {
          high = records.word();
          low = records.word();
        } else {
          records.term(text).hashWith(hasher);
          if (isOwn(hasher.high())) {
            builder.node(hasher.high(), hasher.low(), text, shard);
          }
          if (tag == SUBJECT_TEXT) {
            high = hasher.high();
            low = hasher.low();
          }
        }
      }
    }

    private boolean isOwn(long high) {
      return Hash128.shardOf(high, shards) == shard;
    }
  }
}

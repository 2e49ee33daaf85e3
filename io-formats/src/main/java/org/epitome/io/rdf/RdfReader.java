package org.epitome.io.rdf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;

/**
 * Parses files on several threads. They share the chunks of a line-based file and take any other
 * file one each. Of several errors the first in the input is reported, whatever the timing.
 */
public final class RdfReader {
  private static final int CHUNK_BYTES = 1 << 18;

  private final List<RdfFile> files;
  private final ReadOptions options;
  private final int chunkBytes;
  private final List<LineChunks> chunks = new ArrayList<>();
  private final Map<Integer, InputException> failures = new ConcurrentHashMap<>();
  private final AtomicInteger current = new AtomicInteger();
  private volatile boolean stopped;

  RdfReader(List<RdfFile> files, ReadOptions options, int chunkBytes) {
    this.files = files;
    this.options = options;
    this.chunkBytes = chunkBytes;
    files.forEach(file -> chunks.add(new LineChunks(file)));
  }

  /** Reads with one thread for each sink. */
  public static void read(
      List<RdfFile> files, ReadOptions options, List<? extends TripleSink> sinks)
      throws IOException {
    new RdfReader(files, options, CHUNK_BYTES).readInto(sinks);
  }

  void readInto(List<? extends TripleSink> sinks) throws IOException {
    try {
      Parallel.forEach(sinks.size(), sinks.size(), thread -> work(sinks.get(thread)));
    } finally {
      for (LineChunks file : chunks) {
        file.close();
      }
    }
    for (int i = 0; i < files.size(); i++) {
      chunks.get(i).throwFirstError();
      if (failures.containsKey(i)) {
        throw failures.get(i);
      }
    }
  }

  private void work(TripleSink sink) throws IOException {
    LineChunks.Chunk chunk = new LineChunks.Chunk(chunkBytes);
    boolean finished = false;
    try {
      for (int i; !stopped && (i = current.get()) < files.size(); ) {
        readFile(i, chunk, sink);
      }
      finished = true;
    } finally {
      if (!finished) {
        stopped = true;
      }
    }
  }

  private void readFile(int index, LineChunks.Chunk chunk, TripleSink sink) throws IOException {
    RdfFile file = files.get(index);
    try {
      if (file.syntax().isLineBased()) {
        LineParser parser = new LineParser(file.syntax(), file.number(), options, sink);
        readLines(chunks.get(index), chunk, parser);
        current.compareAndSet(index, index + 1);
      } else if (current.compareAndSet(index, index + 1)) {
        try (InputStream in = file.open()) {
          new RiotParser(file.syntax(), BlankNodeScope.of(file.number(), options), options, sink)
              .parseDocument(in);
        }
      }
    } catch (IOException e) {
      Parallel.checkInterrupt();
      stopped = true;
      failures.putIfAbsent(
          index,
          e instanceof SyntaxException syntax
              ? syntax.in(file.location(), 0)
              : InputException.describe(file.location(), e));
    }
  }

  private void readLines(LineChunks file, LineChunks.Chunk chunk, LineParser parser)
      throws IOException {
    while (!stopped && file.next(chunk)) {
      Parallel.checkInterrupt();
      try {
        file.parsed(chunk, parser.parse(chunk.text, chunk.from, chunk.to));
      } catch (SyntaxException e) {
        file.failed(chunk, e);
        stopped = true;
      }
    }
  }
}

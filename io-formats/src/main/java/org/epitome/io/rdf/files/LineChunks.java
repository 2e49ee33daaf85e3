package org.epitome.io.rdf.files;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.lines.LineParser;
import org.epitome.io.rdf.problem.HeldProblems;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one line-based document into chunks of whole lines for several threads. Their problems are
 * passed on in order, as soon as all earlier chunks are done and so the line numbers are known.
 */
final class LineChunks {
  private record Parsed(
      int lines,
      boolean hasStatement,
      boolean last,
      HeldProblems problems,
      @Nullable SyntaxException error) {}

  /** A thread's buffer, and which chunk it holds. */
  private static final class Chunk {
    byte[] text;
    int end;
    int number;
    boolean last;

    Chunk(int size) {
      text = new byte[size];
    }
  }

  private final Document document;
  private final InputStream in;
  private final boolean whole;
  private final ProblemSink problems;
  private final Consumer<SyntaxException> failures;

  private final Object reading = new Object();
  private byte[] carried = new byte[0];
  private int chunks;
  private boolean ended;
  private @Nullable IOException unreadable;

  private final Map<Integer, Parsed> waiting = new HashMap<>();
  private int released;
  private long linesReleased;
  private volatile boolean failed;
  private boolean hasStatement;

  /** Takes the text, and whether it is the whole file. */
  LineChunks(
      Document document,
      InputStream in,
      boolean whole,
      ProblemSink problems,
      Consumer<SyntaxException> failures) {
    this.document = document;
    this.in = in;
    this.whole = whole;
    this.problems = problems;
    this.failures = failures;
  }

  /**
   * Reads to the end, and invites idle threads to take chunks too. When this returns they may still
   * be parsing, but are done with the stream.
   */
  void read(int chunkBytes, ReaderThreads threads, TripleSink sink) throws IOException {
    ReaderThreads.Task help =
        own -> {
          for (Chunk chunk = new Chunk(chunkBytes); next(chunk); ) {
            parse(chunk, own);
          }
        };
    for (Chunk chunk = new Chunk(chunkBytes); next(chunk); ) {
      if (chunk.number > 0) {
        threads.invite(help);
      }
      parse(chunk, sink);
    }
    synchronized (reading) {
      if (unreadable != null) {
        throw unreadable;
      }
    }
  }

  /** How many lines the chunks had that are done. */
  synchronized long lines() {
    return linesReleased;
  }

  private boolean next(Chunk chunk) {
    synchronized (reading) {
      if (ended || failed) {
        return false;
      }
      ended = true; // Stays so unless more is known to follow.
      chunk.number = chunks++;
      try {
        return fill(chunk);
      } catch (IOException e) {
        unreadable = e;
        return false;
      }
    }
  }

  private boolean fill(Chunk chunk) throws IOException {
    int filled = carried.length;
    chunk.text = ByteArrays.grow(chunk.text, filled + 2, 0);
    System.arraycopy(carried, 0, chunk.text, 0, filled);
    while (true) {
      filled += in.readNBytes(chunk.text, filled, chunk.text.length - filled);
      if (filled < chunk.text.length) {
        chunk.text[filled] = '\n';
        chunk.end = filled == 0 || chunk.text[filled - 1] == '\n' ? filled : filled + 1;
        chunk.last = true;
        return true;
      }
      chunk.end = afterLastLine(chunk.text);
      if (chunk.end > 0) {
        carried = Arrays.copyOfRange(chunk.text, chunk.end, filled);
        ended = false;
        return true;
      }
      if (filled >= Limits.LENGTH) {
        release(chunk.number, new Parsed(0, true, true, new HeldProblems(), Limits.tooLong(1)));
        return false;
      }
      chunk.text = Arrays.copyOf(chunk.text, Math.min(2 * filled, Limits.LENGTH));
    }
  }

  // A carriage return in the very last place may be half of a line break, so it waits.
  private static int afterLastLine(byte[] text) {
    int end = text[text.length - 1] == '\r' ? text.length - 1 : text.length;
    while (end > 0 && !(text[end - 1] == '\n' || text[end - 1] == '\r')) {
      end--;
    }
    return end;
  }

  private void parse(Chunk chunk, TripleSink sink) throws IOException {
    HeldProblems held = new HeldProblems();
    Parsed parsed;
    try {
      LineParser parser = new LineParser(document, sink, held);
      int lines = parser.parse(chunk.text, 0, chunk.end);
      parsed = new Parsed(lines, lines > parser.emptyLines(), chunk.last, held, null);
    } catch (SyntaxException e) {
      parsed = new Parsed(0, true, true, held, e);
    }
    release(chunk.number, parsed);
  }

  private synchronized void release(int number, Parsed parsed) throws IOException {
    waiting.put(number, parsed);
    for (Parsed next; !failed && (next = waiting.remove(released)) != null; released++) {
      if (next.error() != null) {
        failed = true;
        failures.accept(next.error().after(linesReleased));
      }
      next.problems().release(linesReleased, problems);
      linesReleased += next.lines();
      hasStatement |= next.hasStatement();
      if (whole && next.last() && !hasStatement) {
        problems.withoutTriples(document.name());
      }
    }
  }
}

package org.epitome.io.rdf;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one line-based document into chunks of whole lines for several threads. Their problems are
 * passed on in order, as soon as all earlier chunks are done and so the line numbers are known.
 */
final class LineChunks {
  private record Parsed(int lines, HeldProblems problems, @Nullable SyntaxException error) {}

  /** Buffers of one size, for reuse. */
  record Buffers(int size, Queue<byte[]> free) {
    byte[] take(int atLeast) {
      byte[] reused = atLeast <= size ? free.poll() : null;
      return reused != null ? reused : new byte[Math.max(size, atLeast)];
    }

    void give(byte[] buffer) {
      if (buffer.length == size) {
        free.add(buffer);
      }
    }
  }

  private final Document document;
  private final ProblemSink problems;
  private final Consumer<InputException> failures;
  private final Map<Integer, Parsed> waiting = new HashMap<>();
  private int released;
  private long linesReleased;
  private boolean failed;

  LineChunks(Document document, ProblemSink problems, Consumer<InputException> failures) {
    this.document = document;
    this.problems = problems;
    this.failures = failures;
  }

  /** Reads to the end. Helpers may still be parsing when this returns. */
  void read(InputStream in, Buffers buffers, Crew crew, TripleSink sink) throws IOException {
    byte[] text = buffers.take(0);
    int filled = 0;
    for (int number = 0; ; ) {
      filled += in.readNBytes(text, filled, text.length - filled);
      if (filled < text.length) {
        text[filled] = '\n';
        parse(number, text, filled + 1, buffers, sink);
        return;
      }
      int end = afterLastLine(text);
      if (end > 0) {
        byte[] full = text;
        int chunk = number++;
        filled -= end;
        text = buffers.take(filled + 2);
        System.arraycopy(full, end, text, 0, filled);
        crew.share(own -> parse(chunk, full, end, buffers, own), sink);
      } else if (filled < Limits.LENGTH) {
        text = Arrays.copyOf(text, Math.min(2 * filled, Limits.LENGTH));
      } else {
        release(number, new Parsed(0, new HeldProblems(), Limits.tooLong(1, Limits.LENGTH)));
        return;
      }
    }
  }

  // A carriage return in the very last place may be half of a line break, so it waits.
  private static int afterLastLine(byte[] text) {
    int end = text[text.length - 1] == '\r' ? text.length - 1 : text.length;
    while (end > 0 && !LineScanner.isLineBreak(text[end - 1])) {
      end--;
    }
    return end;
  }

  private void parse(int number, byte[] text, int end, Buffers buffers, TripleSink sink)
      throws IOException {
    HeldProblems held = new HeldProblems();
    Parsed parsed;
    try {
      parsed = new Parsed(new LineParser(document, sink, held).parse(text, 0, end), held, null);
    } catch (SyntaxException e) {
      parsed = new Parsed(0, held, e);
    }
    buffers.give(text);
    release(number, parsed);
  }

  private synchronized void release(int number, Parsed parsed) throws IOException {
    waiting.put(number, parsed);
    for (Parsed next; !failed && (next = waiting.remove(released)) != null; released++) {
      if (next.error() != null) {
        failed = true;
        failures.accept(next.error().in(document.name(), linesReleased));
      }
      next.problems().release(linesReleased, problems);
      linesReleased += next.lines();
    }
  }
}

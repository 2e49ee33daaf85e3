package org.epitome.io.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Floats;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.text.PlainText;
import org.epitome.io.storage.Location;

/**
 * Reads the vectors of chosen words from a file in word2vec's text or binary form, gzipped or not.
 * The content tells the forms apart. A text file may lack the header line, as GloVe's do. The file
 * is streamed, so its size costs no memory.
 */
public final class Word2VecReader {
  private static final int MOST_DIMENSIONS = 1 << 14;
  private static final int LONGEST_LINE = 1 << 20;
  private static final int BUFFER = 1 << 16;
  private static final Pattern HEADER = Pattern.compile("(\\d{1,18})[ \\t]+(\\d{1,9})");
  private static final Pattern BLANKS = Pattern.compile("[ \\t]+");

  /** Hears of the words in the order of the file. */
  public interface Sink {
    boolean wants(String word);

    void accept(String word, float[] vector);
  }

  private final Location file;
  private final InputStream in;
  private final Sink sink;
  private final byte[] buffer = new byte[BUFFER];
  private final ByteArrayOutputStream piece = new ByteArrayOutputStream();
  private int position;
  private int limit;
  private long line = 1;

  private Word2VecReader(Location file, InputStream in, Sink sink) {
    this.file = file;
    this.in = in;
    this.sink = sink;
  }

  public static void read(Location file, Sink sink) throws IOException {
    try (InputStream raw = new BufferedInputStream(file.open(), BUFFER)) {
      raw.mark(2);
      boolean zipped = raw.read() == 0x1f && raw.read() == 0x8b;
      raw.reset();
      try (InputStream in = zipped ? new GZIPInputStream(raw, BUFFER) : raw) {
        new Word2VecReader(file, PlainText.inUtf8(in), sink).readAll();
      }
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }

  private void readAll() throws IOException {
    String first = until('\n').replace("\uFEFF", "").strip();
    Matcher header = HEADER.matcher(first);
    boolean hasHeader = header.matches();
    int dimensions = hasHeader ? Integer.parseInt(header.group(2)) : BLANKS.split(first).length - 1;
    if (dimensions < 1 || dimensions > MOST_DIMENSIONS) {
      throw fault("expected the numbers of words and of dimensions, or a word and its vector");
    }
    if (!hasHeader) {
      offer(first, dimensions, true);
      readText(dimensions, false);
      return;
    }
    long promised = Long.parseLong(header.group(1));
    long found = looksBinary(dimensions) ? readBinary(dimensions) : readText(dimensions, true);
    if (found != promised) {
      throw new InputException(
          file + ": the header promises " + promised + " words, but " + found + " follow");
    }
  }

  /** Text has only the characters of numbers after its first word, up to the end of the line. */
  private boolean looksBinary(int dimensions) throws IOException {
    System.arraycopy(buffer, position, buffer, 0, limit - position);
    limit -= position;
    position = 0;
    limit += in.readNBytes(buffer, limit, buffer.length - limit);
    int at = 0;
    while (at < limit && buffer[at] != ' ' && buffer[at] != '\t') {
      at++;
    }
    int vector = at + 1;
    int end = vector;
    while (end < limit && buffer[end] != '\n') {
      end++;
    }
    if (vector >= limit) {
      return false;
    }
    if (end - vector >= 2 * dimensions - 1 && isPrintable(vector, end)) {
      return false;
    }
    return !isPrintable(vector, Math.min(limit, vector + dimensions * Float.BYTES));
  }

  private boolean isPrintable(int from, int to) {
    return IntStream.range(from, to)
        .allMatch(i -> buffer[i] >= ' ' || "\t\r\n".indexOf(buffer[i]) >= 0);
  }

  private long readText(int dimensions, boolean checkFirst) throws IOException {
    long words = 0;
    while (hasMore()) {
      line++;
      String text = until('\n').stripTrailing();
      if (!text.isEmpty()) {
        offer(text, dimensions, checkFirst && words == 0);
        words++;
      }
    }
    return words;
  }

  /** Parses a line if its word is wanted, or just to {@code check} it. */
  private void offer(String text, int dimensions, boolean check) throws InputException {
    String word = BLANKS.split(text, 2)[0];
    if (!check && !sink.wants(word)) {
      return;
    }
    String[] fields = BLANKS.split(text, -1);
    if (fields.length > dimensions + 1 && Floats.tryParse(fields[1]) == null) {
      return; // A phrase with spaces, which only begins with the word.
    }
    if (fields.length != dimensions + 1) {
      throw fault("expected " + dimensions + " numbers, found " + (fields.length - 1));
    }
    float[] vector = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      Float value = Floats.tryParse(fields[i + 1]);
      if (value == null || !Float.isFinite(value)) {
        throw fault("field " + (i + 2) + " is not a finite number");
      }
      vector[i] = value;
    }
    if (sink.wants(word)) {
      sink.accept(word, vector);
    }
  }

  private long readBinary(int dimensions) throws IOException {
    byte[] bytes = new byte[dimensions * Float.BYTES];
    for (long words = 0; ; words++) {
      String word = until(' ').strip();
      if (word.isEmpty() && !hasMore()) {
        return words;
      }
      readFully(bytes);
      if (sink.wants(word)) {
        float[] vector = new float[dimensions];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(vector);
        if (!Double.isFinite(Vectors.length(vector))) {
          throw new InputException(file + ": the vector of word " + (words + 1) + " is not finite");
        }
        sink.accept(word, vector);
      }
    }
  }

  private void readFully(byte[] bytes) throws IOException {
    for (int done = 0; done < bytes.length; ) {
      if (!hasMore()) {
        throw new EOFException();
      }
      int count = Math.min(bytes.length - done, limit - position);
      System.arraycopy(buffer, position, bytes, done, count);
      position += count;
      done += count;
    }
  }

  /** The text before the next {@code end}, which is skipped, or before the end of the file. */
  private String until(char end) throws IOException {
    piece.reset();
    while (hasMore()) {
      int from = position;
      while (position < limit && buffer[position] != end) {
        position++;
      }
      piece.write(buffer, from, position - from);
      if (piece.size() > LONGEST_LINE) {
        throw fault("the line is too long for a word and its vector");
      }
      if (position < limit) {
        position++;
        break;
      }
    }
    return piece.toString(UTF_8);
  }

  private boolean hasMore() throws IOException {
    if (position == limit) {
      Parallel.checkInterrupt();
      position = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
    }
    return position < limit;
  }

  private InputException fault(String cause) {
    return new InputException(file + ":" + line + ": " + cause);
  }
}

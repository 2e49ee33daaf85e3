package org.epitome.io.rdf.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.epitome.io.InputException;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.unpack.PeekStream;

/** Decodes a user's file that is not RDF, such as a query, by the same marks as one that is. */
public final class PlainText {
  private PlainText() {}

  /** The stream itself, unless its first bytes show UTF-16 or UTF-32. */
  public static InputStream inUtf8(InputStream source) throws IOException {
    PeekStream in = new PeekStream(source);
    Charset marked = ByteOrderMarks.encodingOf(in.peek(4));
    return marked == null || marked.equals(UTF_8) ? in : new Transcoder(in, marked);
  }

  /** The text of a small file, such as a JSON-LD context. */
  public static String read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(Limits.SMALL_FILE + 1);
    if (bytes.length > Limits.SMALL_FILE) {
      throw new InputException(
          name + ": larger than the limit of " + (Limits.SMALL_FILE >> 20) + " MiB");
    }
    return decode(bytes, name);
  }

  /** The text of a whole file, without its byte-order mark. */
  public static String decode(byte[] bytes, String name) throws InputException {
    Charset marked = ByteOrderMarks.encodingOf(bytes);
    Charset encoding = marked == null ? UTF_8 : marked;
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean failed = encoding.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text = decoded.flip().toString();
    if (failed) {
      throw new InputException(
          "%s:%s: not text in %s; save the file as UTF-8"
              .formatted(name, (text + ".").lines().count(), encoding));
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}

package org.epitome.io.rdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.unpack.PeekStream;
import org.jspecify.annotations.Nullable;

/**
 * A document's characters. It refuses bytes that are not UTF-8, drops the byte-order mark, and
 * makes the line ends of a file that was saved with CRLF or CR into LF.
 */
public final class DocumentReader extends Reader {
  /** Stands for a bad byte where errors are skipped. RIOT refuses it in any term. */
  public static final char BAD_BYTE = '\udc00';

  private static final int BUFFER = 1 << 13;
  private static final int LONGEST_FIRST_LINE = 1 << 24;

  private final InputStream in;
  private final Document document;
  private final boolean marksBadBytes;
  private final boolean fromStart;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes;
  private final CharBuffer chars;
  private boolean ended;
  private long line = 1;
  private long column = 1;
  private char previous;
  private boolean convertsReturns;
  private long sinceProgress;
  private byte lastBadByte;
  private @Nullable IOException failure;

  /** Reads a document from its start, given its size or, for a large one, a part of that. */
  public DocumentReader(InputStream in, Document document, int size) {
    this(in, document, Math.min(BUFFER, size + 16), false, true, !document.options().strict());
  }

  private DocumentReader(
      InputStream in,
      Document document,
      int buffered,
      boolean marksBadBytes,
      boolean fromStart,
      boolean converts) {
    this.in = in;
    this.document = document;
    this.bytes = ByteBuffer.allocate(buffered).flip();
    this.chars = CharBuffer.allocate(buffered).flip();
    this.marksBadBytes = marksBadBytes;
    this.fromStart = fromStart;
    this.convertsReturns = converts;
  }

  /**
   * Reads a part of a document whose start was looked at already, and marks bad bytes if errors are
   * skipped.
   */
  public static DocumentReader ofPart(InputStream in, Document document, boolean convertsReturns) {
    return new DocumentReader(
        in, document, BUFFER, document.options().skipErrors(), false, convertsReturns);
  }

  /** Whether a document that begins with these bytes has its line ends made into LF. */
  public static boolean convertsReturns(PeekStream start, ReadOptions options) throws IOException {
    for (int length = BUFFER; !options.strict() && length <= LONGEST_FIRST_LINE; length *= 2) {
      byte[] head = start.peek(length);
      for (int at = 0; at < head.length; at++) {
        if (head[at] == '\n' || head[at] == '\r') {
          int end = Math.min(head.length, (at / BUFFER + 1) * BUFFER);
          return head[at] == '\r'
              && isSavedWithReturns(
                  new String(head, at, end - at, ISO_8859_1).toCharArray(), 0, end - at);
        }
      }
      if (head.length < length) {
        break;
      }
    }
    return false;
  }

  /** Notes that the parser has made something of the text so far. */
  public void progress() {
    sinceProgress = 0;
  }

  /** Throws what reading threw, if anything: parsers wrap it, or take it for the end. */
  public void throwFailure() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  public String badByteCause() {
    return document.badByte(lastBadByte);
  }

  @Override
  public int read(char[] into, int from, int length) throws IOException {
    throwFailure();
    try {
      while (!chars.hasRemaining()) {
        if (ended && !bytes.hasRemaining()) {
          return -1;
        }
        decodeMore();
      }
    } catch (IOException e) {
      failure = e;
      throw e;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, from, count);
    return count;
  }

  private void decodeMore() throws IOException {
    if (sinceProgress > Limits.LENGTH) {
      throw Limits.tooLong(line);
    }
    if (!ended && bytes.remaining() < bytes.capacity() / 2) {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    if (result.isError() && chars.position() == 0) {
      lastBadByte = bytes.get();
      if (!marksBadBytes) {
        throw new SyntaxException(line, column, badByteCause());
      }
      chars.put(BAD_BYTE);
    }
    sinceProgress += chars.position();
    chars.limit(tidy(chars.array(), chars.position())).position(0);
  }

  /** Counts lines and returns how many characters are left. */
  private int tidy(char[] text, int length) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
      char c = text[i];
      if (c == '\n' && previous == '\r') {
        if (!convertsReturns) {
          text[kept++] = c;
        }
      } else if (c == '\n' || c == '\r') {
        convertsReturns &= line > 1 || !fromStart || isSavedWithReturns(text, i, length);
        line++;
        column = 1;
        text[kept++] = convertsReturns ? '\n' : c;
      } else if (c != '\ufeff' || line > 1 || column > 1 || !fromStart) {
        column++;
        text[kept++] = c;
      }
      previous = c;
    }
    return kept;
  }

  /** The first line end says how a file was saved, unless it is a lone CR in a file with LFs. */
  private static boolean isSavedWithReturns(char[] text, int firstEnd, int length) {
    int feed = firstEnd;
    while (feed < length && text[feed] != '\n') {
      feed++;
    }
    return feed > firstEnd && (feed == length || feed == firstEnd + 1);
  }

  @Override
  public void close() {}
}

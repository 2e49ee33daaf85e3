package org.epitome.io.rdf.riot;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.apache.jena.atlas.io.CharStream;
import org.apache.jena.atlas.io.PeekReader;

/** The characters that RIOT's tokenizer reads, of which the last few are remembered. */
public final class TokenText implements CharStream {
  private static final int REMEMBERED = 1 << 7;
  private static final int BUFFER = 1 << 13;

  private final Reader in;
  private final char[] buffer;
  private final PeekReader reader;
  private int at;
  private int end;

  public TokenText(Reader in) {
    this(in, BUFFER);
  }

  public TokenText(String line) {
    this(new StringReader(line), line.length() + REMEMBERED + 1);
  }

  private TokenText(Reader in, int size) {
    this.in = in;
    this.buffer = new char[size];
    this.reader = PeekReader.make(this);
  }

  /** The text with its line and column. It is one character behind this stream. */
  public PeekReader reader() {
    return reader;
  }

  /** What the tokenizer has read of the language tag that it is in. */
  String tagSoFar() {
    int to = reader.eof() ? at : at - 1;
    int from = to;
    while (from > 0 && buffer[from - 1] != '@') {
      from--;
    }
    return new String(buffer, from, to - from);
  }

  @Override
  public int advance() {
    return at < end || fill() ? buffer[at++] : -1;
  }

  private boolean fill() {
    if (end == buffer.length) {
      System.arraycopy(buffer, end - REMEMBERED, buffer, 0, REMEMBERED);
      at = REMEMBERED;
    }
    try {
      end = at + Math.max(0, in.read(buffer, at, buffer.length - at));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return at < end;
  }

  @Override
  public void closeStream() {}
}

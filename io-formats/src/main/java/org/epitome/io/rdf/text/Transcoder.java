package org.epitome.io.rdf.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.epitome.io.unpack.BlockStream;

/**
 * Turns text in another encoding into UTF-8. Bytes that are not of that encoding become a byte that
 * is not UTF-8 either, so that the parser, which knows the line, reports them.
 */
public final class Transcoder extends BlockStream {
  private static final int BUFFER = 1 << 15;
  private static final byte NEVER_UTF_8 = (byte) 0xff;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer decoded = CharBuffer.allocate(BUFFER);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private boolean ended;

  public Transcoder(InputStream in, Charset encoding) {
    this.in = in;
    this.decoder = encoding.newDecoder();
  }

  @Override
  protected int readSome(byte[] into, int from, int length) throws IOException {
    while (!ready.hasRemaining()) {
      if (ended && !undecoded.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, from, count);
    return count;
  }

  private void decodeMore() throws IOException {
    if (!ended && undecoded.remaining() < BUFFER / 2) {
      undecoded.compact();
      int count = in.read(undecoded.array(), undecoded.position(), undecoded.remaining());
      ended = count < 0;
      undecoded.position(undecoded.position() + Math.max(0, count)).flip();
    }
    CoderResult result = decoder.decode(undecoded, decoded.clear(), ended);
    byte[] text = decoded.flip().toString().getBytes(UTF_8);
    if (result.isError()) {
      undecoded.position(undecoded.position() + result.length());
      text = Arrays.copyOf(text, text.length + 1);
      text[text.length - 1] = NEVER_UTF_8;
    }
    ready = ByteBuffer.wrap(text);
  }
}

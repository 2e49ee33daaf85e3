package org.epitome.io.rdf.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.problem.SyntaxException;

/** Checks UTF-8 byte by byte. */
public final class Utf8 {
  private Utf8() {}

  /**
   * The length of the well-formed sequence that begins with the non-ASCII byte at {@code at}, or 0.
   * An ASCII byte must follow somewhere in the array.
   */
  public static int sequenceLength(byte[] text, int at) {
    int lead = text[at] & 0xff;
    int second = text[at + 1] & 0xff;
    int lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    int highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    if (lead < 0xc2 || lead > 0xf4 || second < lowest || second > highest) {
      return 0;
    }
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (int i = 2; i < length; i++) {
      if ((text[at + i] & 0xc0) != 0x80) {
        return 0;
      }
    }
    return length;
  }

  /** Decodes one line, which a line break follows. */
  public static String decode(byte[] text, int from, int to, Document document)
      throws SyntaxException {
    for (int at = from, column = 1; at < to; column++) {
      int length = text[at] >= 0 ? 1 : sequenceLength(text, at);
      if (length == 0) {
        throw new SyntaxException(1, column, document.badByte(text[at]));
      }
      at += length;
    }
    return new String(text, from, to - from, UTF_8);
  }
}

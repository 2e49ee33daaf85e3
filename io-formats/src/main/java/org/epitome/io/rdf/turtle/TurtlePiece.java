package org.epitome.io.rdf.turtle;

import it.unimi.dsi.fastutil.bytes.ByteArrays;

/** A thread's buffer, and which whole lines of a file it holds. */
final class TurtlePiece {
  /** How many bytes the array has after the text. A line feed there stops the scanners. */
  static final int MARGIN = 8;

  byte[] text = ByteArrays.EMPTY_ARRAY;

  /** Where its first statement begins. What stands before is kept for the column's sake. */
  int start;

  int end;
  int number;

  /** The last visible character before it. */
  byte signBefore;

  /** Whether no piece follows. */
  boolean last;

  void append(byte[] bytes, int from, int to) {
    text = ByteArrays.grow(text, end + to - from + MARGIN, end);
    System.arraycopy(bytes, from, text, end, to - from);
    end += to - from;
  }

  int lineStart(int position) {
    int at = position;
    while (at > 0 && text[at - 1] != '\n') {
      at--;
    }
    return at;
  }

  /** How many UTF-16 characters, which RIOT counts, precede a position in its line. */
  int charactersBefore(int position) {
    int count = 0;
    for (int at = lineStart(position); at < position; at++) {
      count += (text[at] & 0xc0) == 0x80 ? 0 : (text[at] & 0xf8) == 0xf0 ? 2 : 1;
    }
    return count;
  }

  /** Makes CRLF and CR into LF. */
  void convertReturns() {
    byte[] bytes = text;
    int kept = 0;
    for (int at = 0; at < end; at++) {
      byte b = bytes[at];
      if (b == '\r') {
        b = '\n';
        at += at + 1 < end && bytes[at + 1] == '\n' ? 1 : 0;
      }
      bytes[kept++] = b;
    }
    end = kept;
  }

  /** A copy of what follows a position. */
  TurtlePiece restFrom(int position) {
    TurtlePiece rest = new TurtlePiece();
    int line = lineStart(position);
    rest.append(text, line, end);
    rest.start = position - line;
    return rest;
  }
}

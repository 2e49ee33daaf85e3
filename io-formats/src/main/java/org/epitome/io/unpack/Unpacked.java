package org.epitome.io.unpack;

/** The first so many bytes of an array, which are taken from the front. */
final class Unpacked {
  static final Unpacked NOTHING = new Unpacked(new byte[0], 0);

  private final byte[] bytes;
  private final int length;
  private int taken;

  Unpacked(byte[] bytes, int length) {
    this.bytes = bytes;
    this.length = length;
  }

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  boolean isUsedUp() {
    return taken == length;
  }

  int take(byte[] into, int from, int most) {
    int count = Math.min(most, length - taken);
    System.arraycopy(bytes, taken, into, from, count);
    taken += count;
    return count;
  }
}

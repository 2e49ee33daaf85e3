package org.epitome.io.unpack;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The kinds of compression. Each may be several streams in a row. */
public enum Compression {
  GZIP,
  BZIP2,
  XZ,
  ZSTD;

  /** The compression that begins with these bytes, if any does. */
  public static @Nullable Compression of(byte[] head) {
    if (PeekStream.startsWith(head, 0x1f, 0x8b)) {
      return GZIP;
    }
    if (PeekStream.startsWith(head, 'B', 'Z', 'h')) {
      return BZIP2;
    }
    if (PeekStream.startsWith(head, 0xfd, '7', 'z', 'X', 'Z')) {
      return XZ;
    }
    boolean zstd =
        PeekStream.startsWith(head, 0x28, 0xb5, 0x2f, 0xfd)
            || PeekStream.startsWith(head, 0x50, 0x2a, 0x4d, 0x18); // The index frame of pzstd.
    return zstd ? ZSTD : null;
  }

  /** Unpacks on the reader's thread. */
  public InputStream decompress(PeekStream in) throws IOException {
    return inOrder(in, new Unpackers(1));
  }

  /** Unpacks on several threads where the data allows. The stream must be closed. */
  public InputStream decompress(PeekStream in, Unpackers unpackers) throws IOException {
    return switch (this) {
      case BZIP2 -> new Bzip2Stream(in, true, unpackers);
      case GZIP, ZSTD -> new MemberStream(this, in, unpackers);
      case XZ -> inOrder(in, unpackers);
    };
  }

  /** Unpacks from front to back, on the reader's thread. */
  InputStream inOrder(PeekStream in, Unpackers unpackers) throws IOException {
    return Decoders.open(this, in, unpackers);
  }

  /** Whether a member of gzip or a frame of zstd may begin at a position. Looks at ten bytes. */
  boolean mayBeginMember(byte[] bytes, int at) {
    if (this == ZSTD) {
      return bytes[at] == 0x28
          && bytes[at + 1] == (byte) 0xb5
          && bytes[at + 2] == 0x2f
          && bytes[at + 3] == (byte) 0xfd
          && (bytes[at + 4] & 0x18) == 0; // Bits that are not in use.
    }
    return bytes[at] == 0x1f
        && bytes[at + 1] == (byte) 0x8b
        && bytes[at + 2] == 8 // Deflate.
        && (bytes[at + 3] & 0xe0) == 0
        && (bytes[at + 8] & ~6) == 0
        && bytes[at + 9] >= -1 // One of the listed systems, or unknown.
        && bytes[at + 9] < 20;
  }

  /** Apart, so that the libraries are not loaded for a plain file. */
  private static final class Decoders {
    private static final int LARGEST_ZSTD_WINDOW_BITS = 31;

    static InputStream open(Compression kind, PeekStream in, Unpackers unpackers)
        throws IOException {
      return switch (kind) {
        case GZIP -> new GzipStreams(in);
        case BZIP2 -> new Bzip2Stream(in, true, unpackers);
        case XZ -> new XZInputStream(in);
        case ZSTD -> zstd(in);
      };
    }

    private static InputStream zstd(PeekStream in) throws IOException {
      try {
        return new ZstdInputStream(in).setLongMax(LARGEST_ZSTD_WINDOW_BITS);
      } catch (LinkageError e) {
        throw new IOException("the zstd library does not load here; decompress the file first", e);
      }
    }
  }

  /** The JDK's reader takes a damaged second header for the end, and this one's refuses padding. */
  private static final class GzipStreams extends BlockStream {
    private final PeekStream in;
    private InputStream current;

    GzipStreams(PeekStream in) throws IOException {
      this.in = in;
      this.current = new GzipCompressorInputStream(in);
    }

    @Override
    protected int readSome(byte[] into, int from, int length) throws IOException {
      int count;
      while ((count = current.read(into, from, length)) < 0 && in.skipZeros()) {
        current = new GzipCompressorInputStream(in);
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      current.close();
    }
  }
}

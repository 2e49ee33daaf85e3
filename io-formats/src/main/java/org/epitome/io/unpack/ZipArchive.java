package org.epitome.io.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A zip archive, read from the front. The library compares no checksums, and may end quietly at
 * what is not a member, so the directory at the very end must confirm the number of members.
 */
final class ZipArchive implements Archive {
  private static final int END_RECORD = 22;
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int COUNT_IN_END_RECORD = 10;
  private static final short COUNT_ELSEWHERE = -1;

  private final Tail tail;
  private final ZipArchiveInputStream entries;
  private final CheckedInputStream content;
  private @Nullable ZipArchiveEntry current;
  private int count;

  ZipArchive(InputStream in) {
    this.tail = new Tail(in);
    // The encoding is only for names that are not marked as UTF-8.
    this.entries = new ZipArchiveInputStream(tail, ISO_8859_1.name(), true, true);
    this.content = new CheckedInputStream(entries, new CRC32());
  }

  @Override
  public @Nullable String next() throws IOException {
    try {
      for (ZipArchiveEntry entry; (entry = advance()) != null; ) {
        count++;
        if (!entry.isDirectory()) {
          return entry.getName();
        }
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("the zip archive is damaged", e);
    }
    tail.transferTo(OutputStream.nullOutputStream());
    entries.close();
    checkEndRecord();
    return null;
  }

  private @Nullable ZipArchiveEntry advance() throws IOException {
    ZipArchiveEntry ended = current;
    if (ended != null) {
      content.transferTo(OutputStream.nullOutputStream());
    }
    current = entries.getNextEntry(); // This also reads a checksum that follows the content.
    if (ended != null && ended.getCrc() != content.getChecksum().getValue()) {
      throw new IOException("the zip archive is damaged in " + ended.getName());
    }
    content.getChecksum().reset();
    if (current != null && !entries.canReadEntryData(current)) {
      throw new IOException(
          current.getName()
              + " is encrypted, or packed by a method that is not read; unpack the zip archive first");
    }
    return current;
  }

  private void checkEndRecord() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(tail.bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = tail.used - END_RECORD; at >= 0; at--) {
      if (bytes.getInt(at) == END_SIGNATURE) {
        short listed = bytes.getShort(at + COUNT_IN_END_RECORD);
        if (listed == (short) count || listed == COUNT_ELSEWHERE) {
          return;
        }
        throw new IOException("the zip archive is damaged or cut short");
      }
    }
    throw new EOFException();
  }

  @Override
  public InputStream content() {
    return content;
  }

  /** Remembers the last bytes: enough for the end record and the longest comment. */
  private static final class Tail extends BlockStream {
    private static final int KEPT = END_RECORD + 0xffff;

    private final InputStream in;
    private final byte[] bytes = new byte[3 * KEPT];
    private int used;

    Tail(InputStream in) {
      this.in = in;
    }

    @Override
    protected int readSome(byte[] into, int from, int length) throws IOException {
      int count = in.read(into, from, Math.min(length, KEPT));
      if (count > 0) {
        if (used + count > bytes.length) {
          System.arraycopy(bytes, used - KEPT, bytes, 0, KEPT);
          used = KEPT;
        }
        System.arraycopy(into, from, bytes, used, count);
        used += count;
      }
      return count;
    }
  }
}

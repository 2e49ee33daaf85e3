package org.epitome.io.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.jspecify.annotations.Nullable;

/** A tar archive, or several in a row. */
final class TarArchive implements Archive {
  private final PeekStream in;
  private Entries entries;

  TarArchive(PeekStream in) {
    this.in = in;
    this.entries = new Entries(in);
  }

  @Override
  public @Nullable String next() throws IOException {
    while (true) {
      TarArchiveEntry entry = entries.getNextEntry();
      if (entry == null) {
        if (!entries.sawEndMark) {
          throw new EOFException();
        }
        if (!in.skipZeros()) {
          return null;
        }
        entries = new Entries(in);
      } else if (!entry.isCheckSumOK()) {
        throw new IOException("the tar archive is damaged");
      } else if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
        return entry.getName();
      }
    }
  }

  @Override
  public InputStream content() {
    return entries;
  }

  /** The library ends quietly where the bytes run out between two members. */
  private static final class Entries extends TarArchiveInputStream {
    boolean sawEndMark;

    Entries(InputStream in) {
      super(in, TarConstants.DEFAULT_RCDSIZE, UTF_8.name());
    }

    @Override
    protected boolean isEOFRecord(byte @Nullable [] record) {
      boolean end = super.isEOFRecord(record);
      sawEndMark |= end && record != null;
      return end;
    }
  }
}

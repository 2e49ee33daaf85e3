package org.epitome.io.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The regular files of a tar or zip archive, one after the other. */
public interface Archive {
  /** How many bytes {@link #open} needs to see. */
  int HEAD = 512;

  /** Whether an archive begins with these bytes. */
  static boolean begins(byte[] head) {
    return isZip(head) || isTar(head);
  }

  /** Opens a stream with which an archive {@link #begins}. */
  static Archive open(PeekStream in) throws IOException {
    return isZip(in.peek(HEAD)) ? new ZipArchive(in) : new TarArchive(in);
  }

  private static boolean isZip(byte[] head) {
    return PeekStream.startsWith(head, 'P', 'K', 3, 4);
  }

  private static boolean isTar(byte[] head) {
    int magic = 257;
    return head.length > magic + 8
        && PeekStream.startsWith(
            Arrays.copyOfRange(head, magic, magic + 5), 'u', 's', 't', 'a', 'r')
        && (head[magic + 5] == 0 || head[magic + 7] == 0);
  }

  /** Moves to the next member and returns its path; null once the archive has properly ended. */
  @Nullable String next() throws IOException;

  /** The present member's bytes. The caller does not close it. */
  InputStream content();
}

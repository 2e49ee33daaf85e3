package org.epitome.io.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** Files by which processes hand each other a few bytes. */
public final class SmallFiles {
  private static final long POLL_MILLIS = 200;

  /** After so long, the process that was to make a file is taken for dead. */
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

  /** Writes a file. */
  public interface Maker {
    void write(Location draft) throws IOException;
  }

  private SmallFiles() {}

  /** Writes a file that is never seen half-written. Of two writers at once, one wins. */
  public static void publish(Location file, byte[] content) throws IOException {
    Location draft = draftOf(file);
    try (OutputStream out = draft.create()) {
      out.write(content);
    }
    settle(draft, file);
  }

  /**
   * Returns once a file exists that many processes need and one of them is to make.
   *
   * @param waiting is called while another one is at it
   */
  public static void makeOnce(Location file, Maker maker, Runnable waiting) throws IOException {
    Location claim = file.parent().child(file.name() + ".claim");
    byte[] self = UUID.randomUUID().toString().getBytes(UTF_8);
    long began = System.nanoTime();
    while (!file.exists()) {
      if (isClaimedBy(claim, self) || System.nanoTime() - began > PATIENCE_NANOS) {
        Location draft = draftOf(file);
        try {
          maker.write(draft);
        } catch (IOException e) {
          claim.delete(); // The next one may try at once.
          throw e;
        }
        settle(draft, file);
      } else {
        waiting.run();
        pause();
      }
    }
  }

  private static boolean isClaimedBy(Location claim, byte[] self) throws IOException {
    if (!claim.exists()) {
      publish(claim, self);
    }
    try {
      return Arrays.equals(self, read(claim));
    } catch (FileNotFoundException | NoSuchFileException givenUpMeanwhile) {
      return false;
    }
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** A name beside a file that no other writer has. */
  public static Location draftOf(Location file) {
    return file.parent().child("." + UUID.randomUUID());
  }

  /** Renames a draft, or drops it if another writer was first. */
  public static void settle(Location draft, Location file) throws IOException {
    try {
      draft.moveTo(file);
    } catch (IOException e) {
      draft.delete();
      if (!file.exists()) {
        throw e;
      }
    }
  }

  public static byte[] read(Location file) throws IOException {
    try (InputStream in = file.open()) {
      return in.readAllBytes();
    }
  }
}

package org.epitome.io.storage;

import java.io.IOException;
import java.time.Duration;
import org.slf4j.LoggerFactory;

/** Writes an empty file again and again, so that others can tell that this process is there. */
public final class Heartbeat implements AutoCloseable {
  private final Location file;
  private final Duration pause;
  private volatile long lastBeat = System.nanoTime();
  private boolean closed;

  private Heartbeat(Location file, Duration pause) {
    this.file = file;
    this.pause = pause;
  }

  /** Returns after the first beat. */
  public static Heartbeat start(Location file, Duration pause) throws IOException {
    file.create().close();
    Heartbeat heartbeat = new Heartbeat(file, pause);
    Thread thread = new Thread(heartbeat::beat, "epitome-heartbeat");
    thread.setDaemon(true);
    thread.start();
    return heartbeat;
  }

  private synchronized void beat() {
    while (!closed) {
      try {
        wait(pause.toMillis());
        if (!closed) {
          file.create().close();
          lastBeat = System.nanoTime();
        }
      } catch (IOException e) {
        LoggerFactory.getLogger(Heartbeat.class).warn("Cannot write {}", file, e);
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  /** The time since a beat last reached the file system. */
  public Duration silence() {
    return Duration.ofNanos(System.nanoTime() - lastBeat);
  }

  /** Waits for a beat that is under way, so that the file can then be removed for good. */
  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}

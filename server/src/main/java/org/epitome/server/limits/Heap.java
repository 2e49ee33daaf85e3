package org.epitome.server.limits;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Comparator;

/** The room for objects that last, as it was once the graph had been read. */
final class Heap {
  private static final double NEARLY_ALL = 0.85;

  private final MemoryPoolMXBean lasting =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .max(Comparator.comparingLong(pool -> pool.getUsage().getMax()))
          .orElseThrow();
  private final long atRest;
  private final long free;
  private long lastSeen;

  Heap() {
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    long most = lasting.getUsage().getMax();
    atRest = runtime.totalMemory() - runtime.freeMemory();
    // A graph may spill over into the room for young objects.
    free = Math.max((most > 0 ? most : runtime.maxMemory()) - atRest, runtime.maxMemory() / 32);
  }

  long free() {
    return free;
  }

  /** True once for each collection that has left nearly all of the room in use. */
  synchronized boolean hasFilledUp() {
    MemoryUsage collected = lasting.getCollectionUsage();
    if (collected == null || collected.getUsed() == lastSeen) {
      return false;
    }
    lastSeen = collected.getUsed();
    return lastSeen > atRest + NEARLY_ALL * free;
  }

  /** All that a thread has ever allocated, or 0 where the JVM does not say. */
  static long allocatedBy(Thread thread) {
    return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
        ? threads.getThreadAllocatedBytes(thread.getId())
        : 0;
  }
}

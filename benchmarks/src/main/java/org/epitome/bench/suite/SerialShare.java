package org.epitome.bench.suite;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/**
 * An agent that finds how much of a run's work only one thread can do. It looks at all threads
 * every few milliseconds. Work counts as serial while no other thread has any, and also while it
 * holds the lock of an input, which two cores hide and thirty-two do not. The JVM's start counts as
 * serial; its compiler and collector are not seen.
 */
public final class SerialShare {
  private static final long NANOS_BETWEEN_LOOKS = 10_000_000;
  private static final List<String> WAITS_IN_NATIVE_CODE =
      List.of("wait", "accept", "poll", "waitForReferencePendingList", "epollWait");

  private double serial;
  private double locked;
  private double all;

  private SerialShare() {}

  /** The JVM option that starts the agent, which leaves two shares in a file. */
  static String option(Path scratch, Path result) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Premain-Class", SerialShare.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        SerialShare.class.getProtectionDomain().getCodeSource().getLocation().toString());
    Path jar = scratch.resolve("agent.jar");
    try (OutputStream out = Files.newOutputStream(jar)) {
      new JarOutputStream(out, manifest).finish();
    }
    return "-javaagent:" + jar + "=" + result;
  }

  /** Called by the JVM before the command. */
  public static void premain(String result) {
    SerialShare share = new SerialShare();
    share.serial = (double) ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
    share.all = share.serial;
    Thread watcher = new Thread(share::watch);
    watcher.setDaemon(true);
    watcher.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> share.write(Path.of(result))));
  }

  private void watch() {
    for (long last = System.nanoTime(); ; ) {
      LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
      List<ThreadInfo> working = new ArrayList<>();
      for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
        if (isWorking(thread)) {
          working.add(thread);
        }
      }
      long now = System.nanoTime();
      count(working, (double) (now - last) / 1e9);
      last = now;
    }
  }

  private synchronized void count(List<ThreadInfo> working, double seconds) {
    int cores = Math.min(working.size(), Runtime.getRuntime().availableProcessors());
    all += seconds * Math.max(1, cores);
    if (working.stream().anyMatch(SerialShare::holdsInput)) {
      double own = seconds * cores / working.size();
      locked += own;
      serial += own;
    } else if (working.size() <= 1) {
      serial += seconds;
    }
  }

  private static boolean isWorking(ThreadInfo thread) {
    StackTraceElement[] stack = thread.getStackTrace();
    return thread.getThreadState() == Thread.State.RUNNABLE
        && thread.getThreadId() != Thread.currentThread().getId()
        && stack.length > 0
        && !(stack[0].isNativeMethod() && WAITS_IN_NATIVE_CODE.contains(stack[0].getMethodName()));
  }

  /** A reader that unpacks a block itself does what any idle thread would have done. */
  private static boolean holdsInput(ThreadInfo thread) {
    List<String> calls =
        Arrays.stream(thread.getStackTrace())
            .map(call -> call.getClassName() + "." + call.getMethodName())
            .toList();
    return calls.stream().noneMatch(call -> call.endsWith("Unpackers$Job.await"))
        && calls.stream()
            .anyMatch(
                call -> call.endsWith("LineChunks.next") || call.endsWith("TurtleCutter.next"));
  }

  private synchronized void write(Path result) {
    try {
      Files.writeString(result, serial / all + " " + locked / all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

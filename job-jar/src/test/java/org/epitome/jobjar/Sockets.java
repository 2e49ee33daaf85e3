package org.epitome.jobjar;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What Linux tells of processes' sockets. */
final class Sockets {
  private static final String LISTENING = "0A";

  private Sockets() {}

  /** The addresses that the processes listen on, in the kernel's hexadecimal and without ports. */
  static List<String> listenedOn(Stream<ProcessHandle> processes) throws IOException {
    Set<String> open = new HashSet<>();
    for (ProcessHandle process : processes.toList()) {
      File[] descriptors = new File("/proc/" + process.pid() + "/fd").listFiles();
      for (File descriptor : descriptors == null ? new File[0] : descriptors) {
        try {
          open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
        } catch (FileSystemException closedMeanwhile) {
          // Then it does not listen.
        }
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      for (String row : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] cells = row.strip().split("\\s+");
        if (cells[3].equals(LISTENING) && open.contains("socket:[" + cells[9] + "]")) {
          addresses.add(cells[1].split(":")[0]);
        }
      }
    }
    return addresses;
  }

  /** A loopback port on which nothing listens. */
  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}

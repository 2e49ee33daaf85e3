package org.epitome.localcluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the folder of Hadoop settings for one start of the cluster. */
final class ConfFolder {
  private static final Pattern BLANK = Pattern.compile("@(folder|[a-z-]+-port)@");

  private final Map<String, String> values = new HashMap<>();

  /** Kept open until all are chosen, so that no two ports are the same. */
  private final List<ServerSocket> reserved = new ArrayList<>();

  private ConfFolder() {}

  /** Copies the templates into {@code folder/conf}, with their blanks filled in. */
  static void write(Path templates, Path folder) throws IOException {
    ConfFolder conf = new ConfFolder();
    conf.values.put("folder", folder.toString().replace("&", "&amp;").replace("<", "&lt;"));
    try (Stream<Path> files = Files.list(templates)) {
      for (Path template : files.toList()) {
        Files.writeString(
            folder.resolve("conf").resolve(template.getFileName()),
            conf.fill(Files.readString(template)));
      }
    } finally {
      for (ServerSocket socket : conf.reserved) {
        socket.close();
      }
    }
  }

  private String fill(String template) {
    return BLANK
        .matcher(template)
        .replaceAll(
            blank ->
                Matcher.quoteReplacement(
                    values.computeIfAbsent(blank.group(1), name -> freePort())));
  }

  /** A port that the system hands out by itself could be taken again before its daemon starts. */
  private String freePort() {
    for (int tries = 0; tries < 1_000; tries++) {
      int port = ThreadLocalRandom.current().nextInt(10_000, 20_000);
      try {
        reserved.add(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
        return String.valueOf(port);
      } catch (BindException taken) {
        // Try another.
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    throw new IllegalStateException("no free port on loopback");
  }
}

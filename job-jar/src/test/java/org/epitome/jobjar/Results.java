package org.epitome.jobjar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.epitome.cli.Main;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;

/** Compares what a cluster wrote with what an embedded run does. */
final class Results {
  private static final String STATS = "stats.json";

  /** These tell how a run went. */
  private static final Set<String> DIFFERING = Set.of(STATS, "report.html");

  private Results() {}

  /** Runs a command in this process, with a new output in a folder, and returns the output. */
  static Path embedded(Path folder, String line, Object... values) throws IOException {
    Path out = Files.createTempDirectory(folder, "expected").resolve("out");
    List<Object> all = new ArrayList<>(List.of(values));
    all.add(out);
    String[] words =
        Arrays.stream(Script.words(line + " -o %s", all.toArray()))
            .map(String::valueOf)
            .toArray(String[]::new);
    StringWriter printed = new StringWriter();
    int status = Main.run(new PrintWriter(printed), new PrintWriter(printed), words);
    assertThat(status).as(printed.toString()).isZero();
    return out;
  }

  /** Both must have the same files, with the same bytes. Returns the first one's statistics. */
  static JsonObject assertSame(Location actual, Path expected) throws IOException {
    List<Location> files = new LocalLocation(expected).list();
    assertThat(actual.list().stream().map(Location::name).filter(name -> !DIFFERING.contains(name)))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            files.stream().map(Location::name).filter(name -> !DIFFERING.contains(name)).toList());
    for (Location file : files) {
      Location other = actual.child(file.name());
      assertThat(other.exists()).as(file.name()).isTrue();
      if (!DIFFERING.contains(file.name())) {
        assertThat(Arrays.mismatch(content(other), content(file)))
            .as("the first byte that differs in %s", file.name())
            .isEqualTo(-1);
      }
    }
    return actual.child(STATS).exists()
        ? JsonParser.parseString(new String(SmallFiles.read(actual.child(STATS)), UTF_8))
            .getAsJsonObject()
        : new JsonObject();
  }

  /** An inventory's stamp is of the paths that were read, which are not the same. */
  private static byte[] content(Location file) throws IOException {
    byte[] bytes = SmallFiles.read(file);
    return file.name().equals("inventory.json")
        ? new String(bytes, UTF_8).replaceFirst("\"inputStamp\": \"\\w+\"", "").getBytes(UTF_8)
        : bytes;
  }
}

package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Machines made of Linux namespaces, each with its own name, address and disk. A bridge in the
 * first one joins them; none has a route to anything else, the real machine included.
 */
final class Hosts implements AutoCloseable {
  static final String HEAD = "head";

  private final Map<String, Script> holders = new LinkedHashMap<>();
  private final List<Script> started = new ArrayList<>();

  /** Whether this user may make namespaces. */
  static boolean arePossible() throws IOException, InterruptedException {
    return Script.start(Map.of(), List.of("sh", "-c", "unshare --net --uts --mount ip link"))
            .status()
        == 0;
  }

  /**
   * Makes the head and the others.
   *
   * @param disk a folder that is a different, empty one on each host
   */
  void create(Path folder, Path disk, List<String> others) throws Exception {
    List<String> names = new ArrayList<>(List.of(HEAD));
    names.addAll(others);
    StringBuilder table = new StringBuilder("127.0.0.1 localhost\n");
    names.forEach(name -> table.append("192.0.2." + (names.indexOf(name) + 1) + " " + name + "\n"));
    Path hostsFile = Files.writeString(folder.resolve("hosts"), table);
    for (String name : names) {
      Script holder =
          Script.start(
              Map.of(),
              List.of("unshare", "--net", "--uts", "--mount", "sh", "-c", "echo up; exec cat"));
      holders.put(name, holder);
      holder.runUntil(() -> Files.size(holder.outFile()) > 0);
      run(name, "hostname %s", name);
      run(name, "mount --bind %s /etc/hosts", hostsFile);
      run(name, "mount -t tmpfs disk %s", disk);
      run(name, "ip link set lo up");
      if (name.equals(HEAD)) {
        run(HEAD, "ip link add name lan type bridge");
      } else {
        long id = holder.process().pid();
        run(HEAD, "ip link add name %s type veth peer name lan netns %s", name, id);
        run(HEAD, "ip link set %s master lan up", name);
      }
      run(name, "ip address add 192.0.2.%s/24 dev lan", names.indexOf(name) + 1);
      run(name, "ip link set lan up");
    }
  }

  Script start(String host, Map<String, String> variables, String line, Object... values)
      throws IOException {
    List<Object> command = new ArrayList<>();
    command.addAll(List.of("nsenter", "-n", "-u", "-m", "-t", holders.get(host).process().pid()));
    command.addAll(List.of(Script.words(line, values)));
    Script script = Script.start(variables, command);
    started.add(script);
    return script;
  }

  List<String> run(String host, String line, Object... values) throws Exception {
    return start(host, Map.of(), line, values).output();
  }

  /** Drops all of a host's packets without a word, as a dead switch port does. */
  void cutOff(String host) throws Exception {
    assertThat(run(HEAD, "ip link set %s nomaster", host)).isEmpty();
  }

  @Override
  public void close() {
    started.addAll(holders.values());
    for (Script script : started) {
      List<ProcessHandle> children = script.process().descendants().toList();
      script.process().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}

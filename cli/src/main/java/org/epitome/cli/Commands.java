package org.epitome.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The list of commands, in the order of the help. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "summarize",
          "load",
          "saturate",
          "export",
          "mine",
          "verify",
          "query",
          "prune",
          "traverse",
          "group",
          "similar",
          "generate");

  private Commands() {}

  private static Map<String, Supplier<Object>> all() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    for (String name : NAMES) {
      String type = "org.epitome.cli." + Character.toUpperCase(name.charAt(0)) + name.substring(1);
      if (Commands.class.getResource("/" + type.replace('.', '/') + "Command.class") != null) {
        commands.put(name, () -> create(type + "Command"));
      }
    }
    return commands;
  }

  private static Object create(String type) {
    try {
      return Class.forName(type).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type, e);
    }
  }

  /** Adds only the command that is asked for, if any is: reading the others' options takes time. */
  static void addTo(CommandLine main, String... arguments) {
    Map<String, Supplier<Object>> commands = all();
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0]));
    }
    commands.forEach((name, command) -> main.addSubcommand(name, command.get()));
  }
}

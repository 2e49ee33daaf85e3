package org.epitome.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The list of commands, in the order of the help. */
final class Commands {
  private Commands() {}

  private static Map<String, Supplier<Object>> all() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("summarize", SummarizeCommand::new);
    commands.put("load", LoadCommand::new);
    commands.put("update", UpdateCommand::new);
    commands.put("diff", DiffCommand::new);
    commands.put("saturate", SaturateCommand::new);
    commands.put("export", ExportCommand::new);
    commands.put("mine", MineCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("query", QueryCommand::new);
    commands.put("serve", ServeCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("prune", PruneCommand::new);
    commands.put("traverse", TraverseCommand::new);
    commands.put("group", GroupCommand::new);
    commands.put("similar", SimilarCommand::new);
    commands.put("generate", GenerateCommand::new);
    commands.put("help", HelpCommand::new);
    return commands;
  }

  /** Adds only the command that is asked for, if any is: reading the others' options takes time. */
  static void addTo(CommandLine main, String... arguments) {
    Map<String, Supplier<Object>> commands = all();
    if (arguments.length > 0
        && commands.containsKey(arguments[0])
        && !arguments[0].equals("help")) {
      commands.keySet().retainAll(Set.of(arguments[0]));
    }
    commands.forEach((name, command) -> main.addSubcommand(name, command.get()));
  }
}

package org.epitome.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.epitome.api.EpitomeException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns failures into a message and an exit status. */
final class Errors {
  private static final String PREFIX = "epitome: ";

  private Errors() {}

  static int usage(ParameterException misuse, String[] unusedArguments) {
    CommandLine command = misuse.getCommandLine();
    // A mistyped option is often the very one that is then missing.
    List<String> unknown = command.getUnmatchedArguments();
    ParameterException cause =
        unknown.stream().anyMatch(argument -> argument.startsWith("-"))
            ? new UnmatchedArgumentException(command, unknown)
            : misuse;
    command.getErr().println(PREFIX + cause.getMessage());
    UnmatchedArgumentException.printSuggestions(cause, command.getErr());
    command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  /** Builds settings; one that the API refuses is a misuse of the command. */
  static <T> T asUsage(CommandLine.Model.CommandSpec command, Supplier<T> settings) {
    try {
      return settings.get();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  static int failed(Exception failure, CommandLine command) {
    PrintWriter err = command.getErr();
    if (StandardOutput.failure(command.getOut()).isPresent()) {
      return ExitCode.SOFTWARE; // That is the cause, and is told at the end.
    }
    if (failure instanceof EpitomeException) {
      return told(failure, err);
    }
    err.println(PREFIX + "this is a defect in Epitome, not in the input:");
    failure.printStackTrace(err);
    return ExitCode.SOFTWARE;
  }

  /** Prints a failure whose message is meant for the user. */
  static int told(Exception failure, PrintWriter err) {
    err.println(PREFIX + printable(String.valueOf(failure.getMessage())));
    return ExitCode.SOFTWARE;
  }

  /** A reader that has seen enough, such as {@code head}, is no news to the user. */
  static int unwritten(String reason, PrintWriter err) {
    if (!reason.equals("Broken pipe")) {
      err.println(PREFIX + "cannot write to standard output: " + reason);
    }
    return ExitCode.SOFTWARE;
  }

  static int outOfMemory(PrintWriter err) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    err.printf(
        Locale.ROOT,
        "%sout of memory with a heap of %d MB. Raise it, for example with EPITOME_HEAP=%dg%n",
        PREFIX,
        megabytes,
        2 * (megabytes / 1024 + 1));
    return ExitCode.SOFTWARE;
  }

  /** A message may quote the input, whose control characters must not reach a terminal. */
  static String printable(String message) {
    return message.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}

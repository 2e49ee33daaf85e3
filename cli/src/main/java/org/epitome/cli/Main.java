package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Objects;
import org.epitome.api.Execution;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. Exits with 0, with 1 if the input or the job failed, and with 2 on misuse. */
@Command(
    name = "epitome",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Shows what is in an RDF graph, and makes querying it cheaper.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  epitome summarize examples/library.ttl -o out",
      "  epitome help summarize",
      "",
      "Exit status: 0 done, 1 the input or the job failed, 2 the command line is wrong,",
      "3 diff --check found a change."
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Logging.configure(Arrays.asList(arguments).contains(Logging.VERBOSE));
    int status =
        run(
            new StandardOutput(new FileOutputStream(FileDescriptor.out)),
            new PrintWriter(System.err, true, UTF_8),
            arguments);
    Execution.prepareExit();
    System.exit(status);
  }

  /** Runs a command line and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands = new CommandLine(new Main());
    Commands.addTo(commands, arguments);
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Errors::usage)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Errors.failed(failure, command));
    try {
      int status = commands.execute(arguments);
      return StandardOutput.failure(out)
          .map(reason -> Errors.unwritten(reason, err))
          .orElse(status);
    } catch (OutOfMemoryError e) {
      return Errors.outOfMemory(err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"epitome " + Objects.toString(version, "(not packaged)")};
    }
  }
}

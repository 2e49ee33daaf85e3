package org.epitome.bench.suite;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.api.WorkerExecution;

/** Runs {@code fb} on several Giraph workers in one JVM, and prints the statistics. */
public final class ManyWorkers {
  private static final int RUNS = 3;

  private ManyWorkers() {}

  /** Takes an RDF file, the number of workers, each with one thread, and a scratch folder. */
  public static void main(String[] arguments) throws IOException, EpitomeException {
    Logger.getRootLogger().setLevel(Level.OFF);
    Execution execution = WorkerExecution.of(Integer.parseInt(arguments[1]));
    Path out = Path.of(arguments[2], "many-workers");
    // Only the last run counts: workers that crowd out the compiler would run slow code.
    for (int run = 0; run < RUNS; run++) {
      Summarizer.of(Kind.FB).run(Input.of(arguments[0]), Output.to(out).overwrite(true), execution);
    }
    System.out.println(JsonParser.parseString(Files.readString(out.resolve("stats.json"))));
  }
}

package org.epitome.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epitome.coordinator.job.Engine;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.files.InputNames;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.storage.StagedOutput;

/** What every command that writes a result does around its own work. */
final class Runs {
  /** The work, which ends by committing the output. */
  interface Work<T> {
    T run(Engine engine, GraphSource source, StagedOutput output) throws IOException;
  }

  /** The work of a command that stores a folder, which fills the output's content. */
  interface Filling {
    void fill(Engine engine, GraphSource source, StagedOutput output) throws IOException;
  }

  /**
   * What the work gave.
   *
   * @param stored what reading found, in the words of a stored result
   * @param told the same for the caller, with full file names, and what went wrong with the page
   */
  record Done<T>(T value, List<String> stored, List<String> told) {
    /** A result of some earlier run. */
    static <T> Done<T> earlier(T value) {
      return new Done<>(value, List.of(), List.of());
    }

    /** All warnings of the run, given those of its result. */
    List<String> warnings(List<String> ofResult) {
      return Stream.concat(ofResult.stream().filter(line -> !stored.contains(line)), told.stream())
          .toList();
    }
  }

  private Runs() {}

  /** Fills a folder, puts it in place, and opens it there as any later reader would. */
  static <T> Done<T> store(
      Input input,
      Output output,
      OutputKind kind,
      Execution execution,
      Filling work,
      Calls.Opener<T> opener)
      throws EpitomeException {
    return run(
        input,
        output,
        kind,
        execution,
        (engine, source, staged) -> {
          work.fill(engine, source, staged);
          staged.commit();
          return opener.open(output.locate(engine.storage()));
        });
  }

  static <T> Done<T> run(
      Input input, Output output, OutputKind kind, Execution execution, Work<T> work)
      throws EpitomeException {
    try (Engine engine = execution.engine()) {
      List<Location> inputs = input.locate(engine.storage());
      GraphSource source = input.open(engine.storage());
      List<Location> files = inputs.stream().filter(place -> !InputNames.isStream(place)).toList();
      try (StagedOutput staged = output.begin(engine, kind, files);
          InputRecord record = new InputRecord(source, staged.scratch())) {
        staged.beforeCommit(record);
        List<String> told = new ArrayList<>();
        staged.beforeCommit((finished, target) -> output.finish(finished, target, told::add));
        T result = work.run(engine, source, staged);
        record.messages().forEach(input::warn);
        told.addAll(0, record.messages());
        return new Done<>(result, source.findings().messages(Findings.REJECTED), told);
      }
    } catch (IOException e) {
      throw Calls.failure("cannot write " + output, e);
    }
  }
}

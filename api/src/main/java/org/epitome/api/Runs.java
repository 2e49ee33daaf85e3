package org.epitome.api;

import java.io.IOException;
import java.util.List;
import org.epitome.coordinator.job.Engine;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.files.InputNames;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.storage.StagedOutput;

/** What every command that writes a result does around its own work. */
final class Runs {
  /** The work, which ends by committing the output. */
  interface Work<T> {
    T run(Engine engine, GraphSource source, StagedOutput output) throws IOException;
  }

  private Runs() {}

  static <T> T run(Input input, Output output, OutputKind kind, Execution execution, Work<T> work)
      throws EpitomeException {
    try (Engine engine = execution.engine()) {
      List<Location> inputs = input.locate(engine.storage());
      GraphSource source = GraphSource.of(inputs, input.options());
      List<Location> files = inputs.stream().filter(place -> !InputNames.isStream(place)).toList();
      try (StagedOutput staged = output.begin(engine, kind, files);
          InputRecord record = new InputRecord(source.findings(), staged.scratch())) {
        staged.beforeCommit(record);
        staged.beforeCommit((finished, target) -> output.finish(finished));
        T result = work.run(engine, source, staged);
        record.messages().forEach(input::warn);
        return result;
      }
    } catch (IOException e) {
      String message = InputException.describe("cannot write " + output, e).getMessage();
      throw new EpitomeException(String.valueOf(message), e);
    }
  }
}

package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
import org.epitome.io.update.ChangeReader;
import org.epitome.io.update.NetChange;

/** Reads the inputs of one update, and gathers what reading them found. */
final class ChangeInputs {
  private final Storage storage;
  private final StagedOutput staged;
  private final Findings ofPatches = new Findings();
  private final ChangeReader reader;
  private final List<Map.Entry<Input, Findings>> found = new ArrayList<>();

  /** What is done with an input of RDF. */
  private interface Use {
    void read(GraphSource source) throws IOException;
  }

  ChangeInputs(Storage storage, GraphInfo graph, Execution execution, StagedOutput staged) {
    this.storage = storage;
    this.staged = staged;
    this.reader = new ChangeReader(graph, execution.clientThreads(), ofPatches);
  }

  NetChange all(
      List<Input> removals, List<Input> additions, boolean newBlankNodes, List<Input> patches)
      throws IOException {
    List<String> rejected = new ArrayList<>();
    for (Input input : removals) {
      rejected.addAll(read(input, reader::remove));
    }
    for (Input input : additions) {
      rejected.addAll(read(input, source -> reader.add(source, newBlankNodes)));
    }
    if (!rejected.isEmpty()) {
      rejected.add(0, Problem.HEADER);
      try (OutputStream out = staged.content().child(Findings.REJECTED).create()) {
        out.write((String.join("\n", rejected) + "\n").getBytes(UTF_8));
      }
    }
    for (Input input : patches) {
      List<Location> files = input.locate(storage);
      if (files.isEmpty()) {
        throw new InputException("a patch must be a file, not a Jena graph");
      }
      for (Location file : files) {
        reader.patch(file, input.options(storage));
      }
    }
    if (!patches.isEmpty()) {
      found.add(Map.entry(patches.get(0), ofPatches));
    }
    return reader.finish();
  }

  /** Returns the rows of what was rejected. */
  private List<String> read(Input input, Use use) throws IOException {
    GraphSource source = input.open(storage);
    Location table = staged.scratch().child(Findings.REJECTED);
    table.delete();
    try (Findings findings = source.findings()) {
      findings.writeRejectedTo(table);
      use.read(source);
      found.add(Map.entry(input, findings));
    }
    return table.exists()
        ? new String(SmallFiles.read(table), UTF_8).lines().skip(1).toList()
        : List.of();
  }

  /** Tells each input's listener, and returns all warnings. */
  List<String> tell(Location result) {
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<Input, Findings> each : found) {
      List<String> messages = each.getValue().messages(result.child(Findings.REJECTED).toString());
      messages.forEach(each.getKey()::warn);
      warnings.addAll(messages);
    }
    return warnings;
  }
}

package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.manifest.GraphListing;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * Puts the table of what reading rejected into a result, or beside it; and into a folder, the list
 * of the graphs that were read.
 */
final class InputRecord implements StagedOutput.Finisher, Closeable {
  private final GraphSource source;
  private final Findings findings;
  private final Location table;

  /** Null until a result is committed, which some commands never do. */
  private @Nullable String tableName;

  InputRecord(GraphSource source, Location scratch) {
    this.source = source;
    this.findings = source.findings();
    this.table = scratch.child(Findings.REJECTED);
    findings.writeRejectedTo(table);
  }

  List<String> messages() {
    return findings.messages(tableName);
  }

  @Override
  public void finish(Location finished, Location target) throws IOException {
    findings.close();
    if (!finished.isFolder()) {
      putBeside(target);
      return;
    }
    Optional<GraphListing> graphs =
        source.stored().isPresent()
            ? GraphListing.read(source.stored().get().folder())
            : GraphListing.of(findings);
    if (graphs.isPresent()) {
      graphs.get().write(finished);
    }
    tableName = target.child(Findings.REJECTED).toString();
    if (table.exists()) {
      table.moveTo(finished.child(Findings.REJECTED));
    }
  }

  /** A result that is one file has its table beside it, where only an earlier table is replaced. */
  private void putBeside(Location target) throws IOException {
    Location beside = target.parent().child(target.name() + "." + Findings.REJECTED);
    tableName = beside.toString();
    if (isTable(beside)) {
      beside.delete();
    }
    if (table.exists()) {
      if (beside.exists()) {
        throw new InputException(beside + " exists and is not a table of rejections; move it away");
      }
      beside.parent().makeFolders();
      table.moveTo(beside);
    }
  }

  private static boolean isTable(Location file) throws IOException {
    if (!file.exists() || file.isFolder()) {
      return false;
    }
    byte[] header = (Problem.HEADER + "\n").getBytes(UTF_8);
    try (InputStream in = file.open()) {
      return Arrays.equals(header, in.readNBytes(header.length));
    }
  }

  @Override
  public void close() throws IOException {
    findings.close();
  }
}

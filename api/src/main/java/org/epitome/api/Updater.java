package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.update.UpdateJob;
import org.epitome.io.InputException;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.rdf.files.InputNames;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
import org.epitome.io.update.NetChange;
import org.jspecify.annotations.Nullable;

/**
 * Changes a graph that a {@link Loader} stored, without parsing its data again. The result is the
 * graph that a load of the changed data would store.
 *
 * <p>Whatever the order of the calls, removals come first, then additions, then the patches. The
 * changes are read in the caller's process, also for a cluster. A stored blank node is named by the
 * label that Epitome prints for it, such as {@code _:f0_b1}; a label that could mean two nodes is
 * refused.
 */
public final class Updater {
  private static final String ABSENT_MARK = "# epitome-absent 1";

  private final List<Input> removals = new ArrayList<>();
  private final List<Input> additions = new ArrayList<>();
  private final List<Input> patches = new ArrayList<>();
  private boolean newBlankNodes;
  private @Nullable Output absent;

  private Updater() {}

  public static Updater create() {
    return new Updater();
  }

  /** Removes these triples too. One that the graph does not have is reported, and is no error. */
  public Updater remove(Input triples) {
    removals.add(triples);
    return this;
  }

  /** Adds these triples too, with their prefixes. */
  public Updater add(Input triples) {
    additions.add(triples);
    return this;
  }

  /**
   * Applies these files of RDF Patch too, in the order of their names in the input. They may be
   * compressed. No error in a patch is skipped.
   */
  public Updater patch(Input files) {
    patches.add(files);
    return this;
  }

  /** Makes every blank node of the additions a new node, whatever its label. */
  public Updater newBlankNodes(boolean allNew) {
    newBlankNodes = allNew;
    return this;
  }

  /** Writes {@link UpdatedGraph#absent} as N-Triples. It may replace only an earlier such list. */
  public Updater listAbsent(Output file) {
    absent = file;
    return this;
  }

  public UpdatedGraph run(Input graph, Output output) throws EpitomeException {
    return run(graph, output, Execution.embedded());
  }

  /**
   * Stores the changed graph.
   *
   * @param graph one stored graph
   * @param output may be that graph, if it allows overwriting. Wherever the run is stopped, the
   *     folder then holds the old graph or the new one
   */
  public UpdatedGraph run(Input graph, Output output, Execution execution) throws EpitomeException {
    try (Engine engine = execution.engine()) {
      Storage storage = engine.storage();
      StoredGraph old = stored(graph.locate(storage));
      boolean inPlace =
          output.locate(storage).resolved().address().equals(old.folder().resolved().address());
      List<Location> inputs = new ArrayList<>(inPlace ? List.of() : List.of(old.folder()));
      for (Input changes : Iterables.concat(removals, additions, patches)) {
        changes.locate(storage).stream()
            .filter(at -> !InputNames.isStream(at))
            .forEach(inputs::add);
      }
      try (StagedOutput staged = output.begin(engine, StoredGraph.KIND, inputs);
          StagedOutput list =
              absent == null ? null : absent.beginHere(storage, Updater::objection, inputs)) {
        ChangeInputs read = new ChangeInputs(storage, old.info(), execution, staged);
        NetChange change = read.all(removals, additions, newBlankNodes, patches);
        UpdateJob.Result result = UpdateJob.run(engine, graph.open(storage), change, staged);
        staged.beforeCommit((finished, target) -> output.finish(finished, target, none -> {}));
        if (list != null) {
          write(result.absent(), list);
        }
        old.checkUnchanged();
        staged.commitInside();
        return new UpdatedGraph(result, read.tell(output.locate(storage)));
      }
    } catch (IOException e) {
      throw Calls.failure("cannot write " + output, e);
    }
  }

  private static StoredGraph stored(List<Location> places) throws IOException {
    if (places.size() != 1) {
      throw new InputException("an update takes one graph that 'epitome load' stored");
    }
    return StoredGraph.open(places.get(0));
  }

  private static void write(List<String> triples, StagedOutput list) throws IOException {
    Location file = list.content().child("absent.nt");
    try (Writer out = new BufferedWriter(new OutputStreamWriter(file.create(), UTF_8))) {
      for (String line : Iterables.concat(List.of(ABSENT_MARK), triples)) {
        out.append(line).append('\n');
      }
    }
    list.commit(file);
  }

  private static @Nullable String objection(Location existing) throws IOException {
    if (existing.isFolder()) {
      return "it is a folder";
    }
    try (InputStream in = existing.open()) {
      String head = new String(in.readNBytes(ABSENT_MARK.length()), UTF_8);
      return head.equals(ABSENT_MARK) ? null : "it is no list of absent triples";
    }
  }
}

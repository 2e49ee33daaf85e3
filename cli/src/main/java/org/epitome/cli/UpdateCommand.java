package org.epitome.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.mapreduce.Job;
import org.epitome.api.Input;
import org.epitome.api.UpdatedGraph;
import org.epitome.api.Updater;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Add triples to a stored graph and remove them, without parsing it again.",
    footer = {
      "  epitome update graph --remove gone.nt --add new.nt -o graph2",
      "  epitome update graph --patch monday.rdfp tuesday.rdfp -o graph --overwrite"
    })
final class UpdateCommand extends OutputCommand {
  private static final int SHOWN = 5;
  private static final int LONGEST_SHOWN = 400;

  @Parameters(paramLabel = "GRAPH", description = "A graph that load or update stored.")
  private String graph;

  @Option(
      names = "--remove",
      arity = "1..*",
      paramLabel = "FILE",
      description = "RDF with the triples to remove. They go first.")
  private List<String> removals = new ArrayList<>();

  @Option(
      names = "--add",
      arity = "1..*",
      paramLabel = "FILE",
      description = "RDF with the triples to add.")
  private List<String> additions = new ArrayList<>();

  @Option(
      names = "--patch",
      arity = "1..*",
      paramLabel = "FILE",
      description = "RDF Patch, applied last and in this order.")
  private List<String> patches = new ArrayList<>();

  @Option(
      names = "--new-blank-nodes",
      description = "Every blank node of --add is new. By default _:f0_b1 is the stored node.")
  private boolean newBlankNodes;

  @Option(
      names = "--absent",
      paramLabel = "FILE",
      description = "Gets all triples that were to be removed and were not there.")
  private @Nullable String absent;

  @Mixin private ReadingOptions reading;

  @Override
  Input input() {
    return Input.of(graph);
  }

  @Override
  Job job() {
    List<String> all = Stream.of(removals, additions, patches).flatMap(List::stream).toList();
    if (all.isEmpty()) {
      throw new IllegalArgumentException("name the changes with --add, --remove or --patch");
    }
    if (Collections.frequency(all, "-") > 1) {
      throw new IllegalArgumentException("standard input can be read only once");
    }
    Updater updater = Updater.create().newBlankNodes(newBlankNodes);
    give(removals, updater::remove);
    give(additions, updater::add);
    give(patches, updater::patch);
    if (absent != null) {
      updater.listAbsent(besideOutput(absent));
    }
    return (input, output, execution) -> table(updater.run(input, output, execution));
  }

  private void give(List<String> names, Consumer<Input> to) {
    if (!names.isEmpty()) {
      to.accept(reading.toInput(names));
    }
  }

  private ResultTable table(UpdatedGraph updated) {
    List<String> missing = updated.absent();
    List<String> warnings = new ArrayList<>(updated.warnings());
    for (String triple : missing.subList(0, Math.min(SHOWN, missing.size()))) {
      warnings.add(
          "absent, so not removed: "
              + (triple.length() > LONGEST_SHOWN
                  ? triple.substring(0, LONGEST_SHOWN) + "…"
                  : triple));
    }
    if (missing.size() > SHOWN) {
      warnings.add(
          ResultTable.count(missing.size(), "triple")
              + " to remove were absent; "
              + (absent == null ? "--absent FILE" : absent)
              + " lists them all");
    }
    return new ResultTable()
        .warnings(warnings)
        .row("graph", ResultTable.size(updated.triples(), updated.nodes()))
        .row("added", ResultTable.count(updated.added(), "triple"))
        .row("removed", ResultTable.count(updated.removed(), "triple"))
        .row("absent", ResultTable.count(missing.size(), "triple"));
  }
}

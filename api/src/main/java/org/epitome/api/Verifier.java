package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.epitome.coordinator.mining.GraphSpec;
import org.epitome.coordinator.mining.VerifyJob;
import org.epitome.io.InputException;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternJson;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** Tells whether a pattern is a d-summary of a graph, and how much of the graph it matches. */
public final class Verifier {
  private final GraphPattern pattern;
  private int depth = 1;
  private boolean withLiterals;
  private List<String> typeProperties = List.of();
  private @Nullable String scratch;

  private Verifier(GraphPattern pattern) {
    this.pattern = pattern;
  }

  /** Takes {@code {"nodes": [LABEL, ...], "edges": [[FROM, PROPERTY, TO], ...]}}. */
  public static Verifier of(String json) {
    return new Verifier(PatternJson.parse(json));
  }

  /** Reads such a pattern from a file. */
  public static Verifier read(Path file) throws EpitomeException {
    try {
      return new Verifier(PatternJson.read(new LocalLocation(file)));
    } catch (InputException e) {
      throw new EpitomeException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Sets over how many edges a match must resemble its pattern node. The default is 1. */
  public Verifier depth(int d) {
    depth = MatchSettings.depth(d);
    return this;
  }

  /** Makes literals nodes too, labelled by their datatype. */
  public Verifier withLiterals(boolean include) {
    withLiterals = include;
    return this;
  }

  /** Sets properties that give a label as rdf:type does, as IRIs or prefixed names. */
  public Verifier typeProperties(String... names) {
    typeProperties = MatchSettings.names(names);
    return this;
  }

  /**
   * Sets a folder for working files, which all nodes of a cluster must be able to reach. The
   * default is the temporary folder of the first input's file system.
   */
  public Verifier scratch(String folder) {
    scratch = folder;
    return this;
  }

  public PatternMatch run(Input input) throws EpitomeException {
    return run(input, Execution.embedded());
  }

  public PatternMatch run(Input input, Execution execution) throws EpitomeException {
    // An output that is never committed leaves nothing behind.
    Output unused = Output.to(scratchFolder(input, execution) + "/epitome-" + UUID.randomUUID());
    GraphSpec graph = new GraphSpec(typeProperties, withLiterals);
    Runs.Done<VerifyJob.Result> done =
        Runs.run(
            input,
            unused,
            PatternFolder.KIND,
            execution,
            (engine, source, staged) ->
                VerifyJob.run(engine, source, graph, pattern, depth, staged.scratch()));
    return new PatternMatch(done.value().matched(), done.warnings(done.value().warnings()));
  }

  private String scratchFolder(Input input, Execution execution) throws EpitomeException {
    if (scratch != null) {
      return scratch;
    }
    try {
      List<Location> places = input.locate(execution.engine().storage());
      return !places.isEmpty() && places.get(0) instanceof HadoopLocation first
          ? first.address().replaceFirst("^([^:]+:(?://[^/]*)?).*", "$1/tmp")
          : System.getProperty("java.io.tmpdir");
    } catch (IOException e) {
      throw new EpitomeException(String.valueOf(e.getMessage()), e);
    }
  }
}

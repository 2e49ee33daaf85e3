package org.epitome.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.epitome.compute.profile.ProfileSpec;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.coordinator.quotients.ByRefinement;
import org.epitome.coordinator.quotients.Criterion;
import org.epitome.coordinator.quotients.SummaryJob;
import org.epitome.coordinator.quotients.SummarySpec;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;
import org.jspecify.annotations.Nullable;

/** Computes a quotient summary and writes its folder. */
public final class Summarizer {
  private final Definition definition;
  private @Nullable Integer depth;
  private boolean ignoreTypes;
  private List<String> typeProperties = List.of();
  private List<String> genericProperties = List.of();
  private @Nullable Integer typeLevel;
  private @Nullable Saturation saturation;
  private boolean extents;
  private boolean profile = true;
  private List<String> subclassProperties = List.of();
  private final LabelSettings labels = new LabelSettings();

  private Summarizer(Definition definition) {
    this.definition = definition;
  }

  public static Summarizer of(Kind kind) {
    return new Summarizer(new Definition.OfKind(kind));
  }

  /**
   * Groups nodes by an equivalence of your own, as it is at this call. All options apply to it but
   * the shortcut of {@link #saturate}. Queries use such a summary to prune, and never take it for
   * exact.
   *
   * @throws IllegalArgumentException if it cannot be serialized
   */
  public static Summarizer of(Equivalence equivalence) {
    return new Summarizer(CustomEquivalence.of(equivalence));
  }

  /** Stops a bisimulation after this many rounds. By default it runs until nothing splits. */
  public Summarizer depth(int rounds) {
    requireBisimulation("a depth");
    if (rounds < 0) {
      throw new IllegalArgumentException("the depth must be 0 or more, not " + rounds);
    }
    depth = rounds;
    return this;
  }

  /** Lets a bisimulation look at data triples alone. */
  public Summarizer ignoreTypes(boolean ignore) {
    if (ignore) {
      requireBisimulation("ignoring types");
    }
    ignoreTypes = ignore;
    return this;
  }

  /** Sets properties that give a type as rdf:type does, as IRIs or prefixed names. */
  public Summarizer typeProperties(String... names) {
    typeProperties = MatchSettings.names(names);
    return this;
  }

  /** Sets properties whose edges stay in the summary but do not decide blocks. */
  public Summarizer genericProperties(String... names) {
    genericProperties = MatchSettings.names(names);
    return this;
  }

  /** Groups nodes by their types' ancestors of a level; 0 is the top of the subclass graph. */
  public Summarizer generalizeTypes(int level) {
    if (!definition.seesTypes()) {
      throw new IllegalArgumentException(
          "generalizing types is for the kinds types, typed-weak and typed-strong, not for "
              + definition.label());
    }
    if (level < 0) {
      throw new IllegalArgumentException("the level must be 0 or more, not " + level);
    }
    typeLevel = level;
    return this;
  }

  /** Summarizes the graph with all that its RDFS schema implies. */
  public Summarizer saturate(Saturation way) {
    Optional<String> objection = criterion().objectionToShortcut();
    if (way == Saturation.SHORTCUT && objection.isPresent()) {
      throw new IllegalArgumentException(
          "the shortcut is not exact for " + definition.label() + ": " + objection.get());
    }
    saturation = way;
    return this;
  }

  /** Also writes the block of every data node. */
  public Summarizer extents(boolean write) {
    extents = write;
    return this;
  }

  /** Sets whether the run also stores a {@link ClassProfile}, as it does by default. */
  public Summarizer profile(boolean compute) {
    profile = compute;
    return this;
  }

  /** Sets properties that give the profile a class's superclass, as rdfs:subClassOf does. */
  public Summarizer subclassProperties(String... names) {
    subclassProperties = MatchSettings.names(names);
    return this;
  }

  /**
   * Sets the languages of the profile's labels, the most wanted first. The default is {@code en}.
   * After them come labels without a language, English, and then any.
   */
  public Summarizer languages(String... tags) {
    labels.languages(tags);
    return this;
  }

  /** Takes further labels, and nothing else, from RDF files that this process reads. */
  public Summarizer labels(Input files) {
    labels.files(files);
    return this;
  }

  public Summary run(Input input, Output output) throws EpitomeException {
    return run(input, output, Execution.embedded());
  }

  public Summary run(Input input, Output output, Execution execution) throws EpitomeException {
    return new Summary(
        Runs.store(
            input,
            output,
            SummaryFolder.KIND,
            execution,
            (engine, source, staged) -> {
              for (Class<?> type : definition.classes()) {
                engine.carry(type);
              }
              SummaryJob.run(
                  engine, source, spec(), options(), labels.read(engine.storage()), staged);
            },
            SummaryFolder::open));
  }

  private SummarySpec spec() {
    return new SummarySpec(
        criterion(),
        new PropertyChoices(typeProperties, genericProperties),
        typeLevel,
        saturation == null ? SummarySpec.Way.NONE : SummarySpec.Way.valueOf(saturation.name()),
        extents,
        profile ? new ProfileSpec(typeProperties, subclassProperties, labels.choice()) : null);
  }

  private Criterion criterion() {
    return definition.criterion(depth == null ? ByRefinement.UNBOUNDED : depth, ignoreTypes);
  }

  private SummaryOptions options() {
    return new SummaryOptions(
        definition.label(),
        definition.className(),
        Optional.ofNullable(depth),
        ignoreTypes,
        Optional.ofNullable(typeLevel),
        Optional.ofNullable(saturation).map(way -> way.name().toLowerCase(Locale.ROOT)),
        extents,
        typeProperties,
        genericProperties);
  }

  private void requireBisimulation(String what) {
    if (!definition.hasRounds()) {
      throw new IllegalArgumentException(
          what + " is for the kinds fw, bw and fb, not for " + definition.label());
    }
  }
}

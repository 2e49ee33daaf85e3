package org.epitome.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.epitome.compute.mining.matching.Extensions;
import org.epitome.compute.mining.sequential.Strategy;
import org.epitome.coordinator.mining.GraphSpec;
import org.epitome.coordinator.mining.LabelFilter;
import org.epitome.coordinator.mining.MiningJob;
import org.epitome.coordinator.mining.MiningSpec;
import org.epitome.io.pattern.PatternFolder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k patterns that best describe a graph and differ most from each other, and writes their
 * folder. {@code docs/mining.md} has the definitions.
 */
public final class Miner {
  private static final long LEAST_CHOICE_MILLIS = 2000;
  private static final int MOST_PATTERNS = 1000;
  private static final double USUAL_SUPPORT = 0.005;

  private int count = 10;
  private int depth = 1;
  private int maxSize = 6;
  private double alpha = 0.5;
  private OptionalDouble minSupport = OptionalDouble.empty();
  private MiningAlgorithm algorithm = MiningAlgorithm.BEAMDIS;
  private @Nullable String about;
  private boolean withLiterals;
  private List<String> typeProperties = List.of();
  private List<String> excludedLabels = List.of();
  private double excludedPercent;
  private boolean balance = true;
  private boolean contract = true;
  private boolean extents;
  private int maxCandidates = 250_000;
  private long millis = Long.MAX_VALUE;
  private OptionalLong choiceMillis = OptionalLong.empty();
  private long shardBytes = Long.MAX_VALUE;
  private CompletionStage<?> stop = new CompletableFuture<>();

  private final LabelSettings labels = new LabelSettings();

  private Miner() {}

  public static Miner create() {
    return new Miner();
  }

  /** Sets how many patterns to choose, k. The default is 10. */
  public Miner patterns(int k) {
    count = MatchSettings.within("the number of patterns k", k, 1, MOST_PATTERNS);
    return this;
  }

  /** Sets over how many edges a match must resemble its pattern node. The default is 1. */
  public Miner depth(int d) {
    depth = MatchSettings.depth(d);
    return this;
  }

  /** Sets the most nodes plus edges of a pattern. The default is 6. */
  public Miner maxSize(int size) {
    maxSize = MatchSettings.within("the size of a pattern", size, 1, Extensions.MOST_SIZE);
    return this;
  }

  /** Weighs informativeness (0) against diversity (1). The default is 0.5. */
  public Miner alpha(double weight) {
    alpha = MatchSettings.upTo("alpha", weight, 1);
    return this;
  }

  /**
   * Sets the least share of the graph that a pattern must match. The default is 0.005, or 0 with
   * {@link #about}.
   */
  public Miner minSupport(double share) {
    minSupport = OptionalDouble.of(MatchSettings.upTo("the least support", share, 1));
    return this;
  }

  /**
   * Mines around the entities with an IRI, or with some words in their label or name, and gives
   * each meaning a pattern. All figures and matches are then those of their neighbourhood.
   */
  public Miner about(String wordOrIri) {
    if (wordOrIri.codePoints().noneMatch(Character::isLetterOrDigit)) {
      throw new IllegalArgumentException(
          "'" + wordOrIri + "' is neither a word nor an IRI to mine about");
    }
    about = wordOrIri.strip();
    return requireAboutFits();
  }

  private Miner requireAboutFits() {
    if (about != null && algorithm != MiningAlgorithm.BEAMDIS) {
      throw new IllegalArgumentException("only the default algorithm mines about entities");
    }
    return this;
  }

  /** The default is {@link MiningAlgorithm#BEAMDIS}. */
  public Miner algorithm(MiningAlgorithm newAlgorithm) {
    algorithm = requireNonNull(newAlgorithm);
    return requireAboutFits();
  }

  /** Makes literals nodes too, labelled by their datatype. */
  public Miner withLiterals(boolean include) {
    withLiterals = include;
    return this;
  }

  /** Sets properties that give a label as rdf:type does, as IRIs or prefixed names. */
  public Miner typeProperties(String... names) {
    typeProperties = MatchSettings.names(names);
    return this;
  }

  /** Keeps types and properties, as IRIs or prefixed names, out of all patterns. */
  public Miner excludeLabels(String... names) {
    excludedLabels = MatchSettings.names(names);
    return this;
  }

  /**
   * Keeps that share of the node labels, the most frequent and rounded up, out of all patterns. The
   * label of untyped nodes stays.
   */
  public Miner excludeTopLabels(double percent) {
    excludedPercent = MatchSettings.upTo("the percentage of labels to exclude", percent, 100);
    return this;
  }

  /** Turns the load balancing of beamDis and paraDis off or on. The result is the same. */
  public Miner balance(boolean on) {
    balance = on;
    return this;
  }

  /** Turns off or on that nodes which no pattern tells apart are merged. The result is the same. */
  public Miner contract(boolean on) {
    contract = on;
    return this;
  }

  /**
   * Sets the languages of the stored labels, the most wanted first. The default is {@code en}.
   * After them come labels without a language, English, and then any.
   */
  public Miner languages(String... tags) {
    labels.languages(tags);
    return this;
  }

  /** Takes further labels, and nothing else, from RDF files that this process reads. */
  public Miner labels(Input files) {
    labels.files(files);
    return this;
  }

  /** Also writes every match of every chosen pattern's nodes. */
  public Miner extents(boolean write) {
    extents = write;
    return this;
  }

  /**
   * Sets above how many candidates the search gives up: an anytime one with a partial result, any
   * other with an {@link EpitomeException}. The default is 250,000. beamDis never gives up: it
   * follows a beam where a complete search would verify more patterns than that.
   */
  public Miner maxCandidates(int most) {
    maxCandidates = MatchSettings.within("the most candidates", most, 1, Integer.MAX_VALUE);
    return this;
  }

  /** Stops the search after so long, with a partial result. Reading the graph does not count. */
  public Miner timeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be more than zero");
    }
    millis = TimeUnit.MILLISECONDS.convert(limit);
    return this;
  }

  /** Stops an anytime search, with a partial result, once the signal has completed normally. */
  public Miner stopOn(CompletionStage<?> signal) {
    stop = requireNonNull(signal);
    return this;
  }

  /** Lets the choice run out of time although the search did not. */
  Miner choiceMillis(long most) {
    choiceMillis = OptionalLong.of(most);
    return this;
  }

  /** Lets a small graph behave like one that is too large for a shard's copy and its conditions. */
  Miner shardBytes(long most) {
    shardBytes = most;
    return this;
  }

  public MinedPatterns run(Input input, Output output) throws EpitomeException {
    return run(input, output, Execution.embedded());
  }

  public MinedPatterns run(Input input, Output output, Execution execution)
      throws EpitomeException {
    CompletionStage<?> signal = algorithm.isAnytime() ? stop : new CompletableFuture<>();
    return new MinedPatterns(
        Runs.store(
            input,
            output,
            PatternFolder.KIND,
            execution,
            (engine, source, staged) ->
                MiningJob.run(
                    engine, source, spec(), labels.read(engine.storage()), signal, staged),
            PatternFolder::open));
  }

  private MiningSpec spec() {
    Strategy sequential =
        switch (algorithm) {
          case BEAMDIS, PARADIS -> null;
          case APPROXDIS -> Strategy.APPROX_DIS;
          case STREAMDIS -> Strategy.STREAM_DIS;
          case HEUDIS -> Strategy.HEU_DIS;
        };
    return new MiningSpec(
        new GraphSpec(typeProperties, withLiterals),
        new LabelFilter(excludedLabels, excludedPercent),
        about,
        new MiningSpec.Goal(
            count, depth, maxSize, alpha, minSupport.orElse(about == null ? USUAL_SUPPORT : 0)),
        new MiningSpec.Method(algorithm == MiningAlgorithm.BEAMDIS, sequential, balance, contract),
        new MiningSpec.Limits(
            maxCandidates,
            millis,
            choiceMillis.orElse(Math.max(LEAST_CHOICE_MILLIS, millis / 2)),
            shardBytes),
        labels.choice(),
        extents);
  }
}

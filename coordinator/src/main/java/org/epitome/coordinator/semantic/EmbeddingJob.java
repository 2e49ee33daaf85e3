package org.epitome.coordinator.semantic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epitome.compute.semantic.embedding.PredicateLabelSteps;
import org.epitome.compute.semantic.embedding.Training;
import org.epitome.compute.semantic.embedding.WalkSteps;
import org.epitome.compute.semantic.embedding.WordModel;
import org.epitome.compute.semantic.embedding.Words;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.result.Remarks;
import org.epitome.io.storage.Location;
import org.epitome.io.vectors.EmbeddingFolder;
import org.epitome.io.vectors.EmbeddingStats;
import org.epitome.io.vectors.PredicateVectors;

/**
 * Embeds a graph's predicates. The master and the client hold a vector or a few words for each
 * predicate, and nothing else of the graph.
 *
 * @param scratch a folder for working files
 */
public record EmbeddingJob(Engine engine, GraphSource source, Location scratch, Training training) {
  /** RDF2Vec. */
  public EmbeddingFolder byWalks() throws IOException {
    Outcome outcome = engine.run(source, walks(training), scratch);
    Map<String, float[]> byIri = new HashMap<>();
    outcome
        .ledger()
        .get(WalkSteps.Trained.class)
        .vectors()
        .forEach((term, vector) -> byIri.put(EmbeddingFolder.iriOf(term), vector));
    EmbeddingStats.Model options =
        new EmbeddingStats.Model(
            "graph", training.seed(), Optional.of(training.walks()), Optional.empty());
    return result(byIri, options, outcome, List.of());
  }

  private static Phase walks(Training training) {
    return Phase.sequence(
        Phase.of("walk", new WalkSteps.Count()),
        Phase.later(
            ledger ->
                Phase.of(
                    "walk",
                    new WalkSteps.Start(ledger.take(WalkSteps.Frequencies.class), training))),
        Phase.of("walk", Collections.nCopies(WalkSteps.LEGS, new WalkSteps.Advance())),
        Phase.of("train", new WalkSteps.Train(training)));
  }

  /** The word model, which is trained here unless there is a file of pretrained vectors. */
  public EmbeddingFolder byWords(Optional<Location> pretrained) throws IOException {
    if (pretrained.isPresent() && (!pretrained.get().exists() || pretrained.get().isFolder())) {
      throw new InputException(pretrained.get() + ": no such file");
    }
    Outcome outcome =
        engine.run(
            source,
            Phase.of("labels", new PredicateLabelSteps.Ask(), new PredicateLabelSteps.Tell()),
            scratch);
    List<String> iris = new ArrayList<>();
    List<List<String>> words = new ArrayList<>();
    new TreeMap<>(outcome.ledger().get(PredicateLabelSteps.Labels.class).byPredicate())
        .forEach(
            (term, labels) -> {
              String iri = EmbeddingFolder.iriOf(term);
              iris.add(iri);
              words.add(Words.of(iri, labels));
            });
    EmbeddingStats.Model options =
        new EmbeddingStats.Model(
            "words", training.seed(), Optional.empty(), pretrained.map(Location::name));
    if (pretrained.isEmpty()) {
      return result(byIri(iris, WordModel.train(words, training)), options, outcome, List.of());
    }

    WordModel.Averaged averaged = WordModel.average(words, pretrained.get(), training.seed());
    List<String> unknown = averaged.unknown();
    return result(
        byIri(iris, averaged.vectors()),
        options,
        outcome,
        unknown.isEmpty()
            ? List.of()
            : List.of(
                "%s lacks %d of the predicates' %d words, such as '%s'"
                    .formatted(
                        pretrained.get(), unknown.size(), averaged.words(), unknown.get(0))));
  }

  private static Map<String, float[]> byIri(List<String> iris, float[][] vectors) {
    return IntStream.range(0, vectors.length)
        .boxed()
        .collect(Collectors.toMap(iris::get, i -> vectors[i]));
  }

  private EmbeddingFolder result(
      Map<String, float[]> byIri,
      EmbeddingStats.Model options,
      Outcome outcome,
      List<String> warnings) {
    PredicateVectors vectors = new PredicateVectors(byIri);
    return new EmbeddingFolder(
        vectors,
        new EmbeddingStats(
            options,
            outcome.graph().figures(),
            vectors.iris().size(),
            vectors.dimensions(),
            outcome.figures(),
            Remarks.of(warnings, source.findings())));
  }
}

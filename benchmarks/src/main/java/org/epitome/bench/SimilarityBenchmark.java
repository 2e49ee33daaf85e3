package org.epitome.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epitome.api.Embedder;
import org.epitome.api.Embedding;
import org.epitome.api.Input;
import org.epitome.api.SimilarPair;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.generate.Ontology;

/**
 * What the embeddings find: the synonyms planted in generated graphs, and the top pairs of ESBM.
 */
public final class SimilarityBenchmark {
  private static final List<Double> THRESHOLDS = List.of(0.5, 0.9);
  private static final int TOP = 15;

  private SimilarityBenchmark() {}

  /** Takes the data folder and a scratch folder. */
  public static void main(String[] arguments) throws Exception {
    Path graph = Files.createDirectories(Path.of(arguments[1])).resolve("similarity.nt");
    Map<String, Embedder> models =
        new TreeMap<>(Map.of("graph", Embedder.graph(), "words", Embedder.words()));
    System.out.println(
        "| embedding | seed | threshold | precision | recall | chance | decoys taken |");
    System.out.println("|" + " --- |".repeat(7));
    for (long seed = 11; seed <= 13; seed++) {
      GraphGenerator.write(GraphShape.of(200_000, seed), Files.newOutputStream(graph));
      for (Map.Entry<String, Embedder> model : models.entrySet()) {
        score(model.getKey() + " | " + seed, model.getValue().seed(seed).run(Input.of(graph)));
      }
    }
    Files.delete(graph);
    Path esbm = Path.of(arguments[0], "esbm-v1.2.nt.gz");
    if (Files.exists(esbm)) {
      System.out.println("\n| embedding | top pairs of ESBM | | cosine |\n|" + " --- |".repeat(4));
      for (Map.Entry<String, Embedder> model : models.entrySet()) {
        for (SimilarPair pair :
            model.getValue().seed(0).run(Input.of(esbm)).similar(-1).subList(0, TOP)) {
          System.out.printf(
              Locale.ROOT,
              "| %s | %s | %s | %.3f |%n",
              model.getKey(),
              pair.first(),
              pair.second(),
              pair.cosine());
        }
      }
    }
  }

  private static void score(String name, Embedding embedding) {
    List<SimilarPair> all = embedding.similar(Double.NEGATIVE_INFINITY);
    double planted = within(Ontology.SYNONYMS, all);
    for (double threshold : THRESHOLDS) {
      List<SimilarPair> found = embedding.similar(threshold);
      double right = within(Ontology.SYNONYMS, found);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.2f | %.2f | %.3f | %d of %d |%n",
          name,
          threshold,
          right / found.size(),
          right / planted,
          planted / all.size(),
          within(Ontology.DECOYS, found),
          Ontology.DECOYS.size());
    }
  }

  /** The number of pairs that lie within one of the groups. */
  private static int within(List<List<String>> groups, List<SimilarPair> pairs) {
    return (int)
        pairs.stream()
            .map(
                pair ->
                    Stream.of(pair.first(), pair.second())
                        .map(iri -> iri.replace(Ontology.NAMESPACE, ""))
                        .toList())
            .filter(names -> groups.stream().anyMatch(group -> group.containsAll(names)))
            .count();
  }
}

package org.epitome.io.vectors;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.result.LineWriter;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Terms;

/**
 * A stored embedding, which {@code docs/semantic.md} describes.
 *
 * @param stats how it was made, and from which graph
 */
public record EmbeddingFolder(PredicateVectors vectors, EmbeddingStats stats) {
  private static final String VECTORS = "vectors.txt";
  private static final Manifest<EmbeddingStats> STATS =
      new Manifest<>("stats.json", "epitome-embedding", 1, "similar -o", EmbeddingStats.class);

  /** What a new embedding may replace. */
  public static final OutputKind KIND = STATS.kind("vectors\\.txt");

  public void write(Location folder) throws IOException {
    try (LineWriter out = new LineWriter(folder.child(VECTORS).create())) {
      out.count(vectors.iris().size()).put(' ').count(Math.max(1, vectors.dimensions())).put('\n');
      for (int predicate = 0; predicate < vectors.iris().size(); predicate++) {
        out.text(Terms.iri(vectors.iris().get(predicate)));
        for (float value : vectors.vector(predicate)) {
          out.put(' ').text(Float.toString(value));
        }
        out.put('\n');
      }
    }
    STATS.write(folder, stats);
  }

  public static EmbeddingFolder read(Location folder) throws IOException {
    EmbeddingStats stats = STATS.open(folder).content();
    Map<String, float[]> byIri = new HashMap<>();
    Word2VecReader.read(
        folder.child(VECTORS),
        new Word2VecReader.Sink() {
          @Override
          public boolean wants(String word) {
            return word.startsWith("<") && word.endsWith(">");
          }

          @Override
          public void accept(String word, float[] vector) {
            byIri.put(iriOf(word), vector);
          }
        });
    if (byIri.size() != stats.predicates()) {
      throw new InputException(
          "%s: damaged: it has %d vectors, and %s calls for %d"
              .formatted(folder.child(VECTORS), byIri.size(), STATS.file(), stats.predicates()));
    }
    return new EmbeddingFolder(new PredicateVectors(byIri), stats);
  }

  /** The IRI that a term in canonical N-Triples form stands for. */
  public static String iriOf(String term) {
    return Pattern.compile("\\\\u(\\p{XDigit}{4})")
        .matcher(term.substring(1, term.length() - 1))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }
}

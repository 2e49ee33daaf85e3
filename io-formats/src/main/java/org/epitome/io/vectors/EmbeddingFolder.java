package org.epitome.io.vectors;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.epitome.io.result.LineWriter;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Terms;

/**
 * A stored embedding, which {@code docs/semantic.md} describes.
 *
 * @param stats how it was made, and from which graph
 */
public record EmbeddingFolder(PredicateVectors vectors, JsonObject stats) {
  private static final String VECTORS = "vectors.txt";
  private static final String STATS = "stats.json";
  private static final String FORMAT = "epitome-embedding";
  private static final int VERSION = 1;

  /** What a new embedding may replace. */
  public static final OutputKind KIND =
      OutputKind.folder(STATS, FORMAT, "vectors\\.txt|rejected\\.tsv");

  /** The first fields of the statistics. */
  public static JsonObject newStats() {
    return JsonFile.header(FORMAT, VERSION);
  }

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
    JsonFile.write(folder.child(STATS), stats);
  }

  public static EmbeddingFolder read(Location folder) throws IOException {
    if (!folder.isFolder() || !folder.child(STATS).exists()) {
      throw new InputException(folder + ": not a folder that 'epitome similar -o' wrote");
    }
    JsonObject stats = JsonFile.read(folder.child(STATS), FORMAT, VERSION);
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

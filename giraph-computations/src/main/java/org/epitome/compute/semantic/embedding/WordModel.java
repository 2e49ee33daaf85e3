package org.epitome.compute.semantic.embedding;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;
import org.epitome.io.vectors.Vectors;
import org.epitome.io.vectors.Word2VecReader;

/** Embeds predicates by their {@link Words}. */
public final class WordModel {
  private static final int GRAM = 4;

  /** So many pairs stand for each predicate, however many words it has. */
  private static final int PAIRS = 120;

  private WordModel() {}

  /**
   * Learns from the words alone. A predicate's contexts are its words and their runs of four
   * letters, so that "employer" and "employed" have something in common.
   */
  public static float[][] train(List<List<String>> words, Training training)
      throws InterruptedIOException {
    Corpus corpus = new Corpus(words.size());
    for (int predicate = 0; predicate < words.size(); predicate++) {
      for (String word : words.get(predicate)) {
        List<String> pieces = pieces(word);
        int repeats = Math.max(1, PAIRS / words.get(predicate).size() / pieces.size());
        for (int i = 0; i < repeats * pieces.size(); i++) {
          corpus.add(predicate, Hash128.of(pieces.get(i / repeats)).low());
        }
      }
    }
    return SkipGram.train(corpus, 1, training);
  }

  private static List<String> pieces(String word) {
    String marked = "<" + word + ">";
    List<String> pieces = new ArrayList<>(List.of(marked));
    for (int i = 0; i + GRAM <= marked.length(); i++) {
      pieces.add(marked.substring(i, i + GRAM));
    }
    return pieces;
  }

  /**
   * Vectors that were made from pretrained ones.
   *
   * @param words the number of distinct words in the predicates
   * @param unknown those of them that the file lacks
   */
  public record Averaged(float[][] vectors, int words, List<String> unknown) {}

  /**
   * Adds up the unit vectors that a file has for each predicate's words. A word that the file lacks
   * gets a random direction of its own, so it still matches itself.
   */
  public static Averaged average(List<List<String>> words, Location file, long seed)
      throws IOException {
    Set<String> wanted = words.stream().flatMap(List::stream).collect(Collectors.toSet());
    Map<String, float[]> known = read(file, wanted);
    if (known.isEmpty() && !wanted.isEmpty()) {
      throw new InputException(file + ": it has a vector for none of the predicates' words");
    }
    int dimensions = known.values().stream().mapToInt(vector -> vector.length).max().orElse(1);
    float[][] vectors = new float[words.size()][dimensions];
    for (int predicate = 0; predicate < vectors.length; predicate++) {
      for (String word : words.get(predicate)) {
        float[] vector = known.containsKey(word) ? known.get(word) : random(word, seed, dimensions);
        double length = Vectors.length(vector);
        Vectors.add(vectors[predicate], length == 0 ? 0 : (float) (1 / length), vector);
      }
    }
    List<String> unknown =
        wanted.stream().filter(word -> !known.containsKey(word)).sorted().toList();
    return new Averaged(vectors, wanted.size(), unknown);
  }

  /** Takes a word's lower-case entry, or else the first that differs from it in case alone. */
  private static Map<String, float[]> read(Location file, Set<String> wanted) throws IOException {
    Map<String, float[]> known = new HashMap<>();
    Word2VecReader.read(
        file,
        new Word2VecReader.Sink() {
          @Override
          public boolean wants(String word) {
            String lower = word.toLowerCase(Locale.ROOT);
            return wanted.contains(lower) && (lower.equals(word) || !known.containsKey(lower));
          }

          @Override
          public void accept(String word, float[] vector) {
            known.put(word.toLowerCase(Locale.ROOT), vector);
          }
        });
    return known;
  }

  private static float[] random(String word, long seed, int dimensions) {
    SplittableRandom random = new SplittableRandom(Hash128.of(word).low() ^ seed);
    float[] vector = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      vector[i] = random.nextBoolean() ? 1 : -1;
    }
    return vector;
  }
}

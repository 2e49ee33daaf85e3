package org.epitome.query.synonyms;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.epitome.io.vectors.PredicateVectors;
import org.epitome.query.graph.Data;
import org.epitome.query.rewrite.QuerySurvey;

/**
 * When two predicates count as synonyms.
 *
 * @param threshold the cosine that they must exceed
 */
public record Similarity(Source source, double threshold) {
  /** Gives the embedding of a graph's predicates. It is asked only when one is needed. */
  public interface Source {
    PredicateVectors vectorsOf(Data data) throws IOException;
  }

  public Synonyms synonyms(QuerySurvey query, Data data) throws IOException {
    List<String> predicates = query.predicates();
    return Synonyms.of(
        predicates,
        predicates.isEmpty() ? new PredicateVectors(Map.of()) : source.vectorsOf(data),
        threshold);
  }
}

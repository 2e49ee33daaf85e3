package org.epitome.compute.mining.diversity;

import java.util.List;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.lattice.Lattice;
import org.epitome.compute.mining.lattice.Level;

/**
 * What a search found.
 *
 * @param chosen by rank
 * @param score their F
 * @param distances how many were computed to choose them
 */
public record SearchResult(
    Ending ending,
    int candidates,
    List<Level> levels,
    List<Candidate> chosen,
    double score,
    long distances)
    implements Report<SearchResult> {

  /** That of a search which chose nothing. */
  public static SearchResult empty(Ending ending, Lattice lattice) {
    return new SearchResult(ending, lattice.candidates(), lattice.levels(), List.of(), 0, 0);
  }

  public SearchResult choosing(List<Candidate> newChosen, double newScore, long newDistances) {
    return new SearchResult(ending, candidates, levels, newChosen, newScore, newDistances);
  }

  public SearchResult endingAs(Ending newEnding) {
    return new SearchResult(newEnding, candidates, levels, chosen, score, distances);
  }

  /** Only one shard reports it. */
  @Override
  public SearchResult merge(SearchResult other) {
    return this;
  }
}

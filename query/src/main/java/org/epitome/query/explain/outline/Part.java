package org.epitome.query.explain.outline;

import java.util.List;

/**
 * A part of a query that may have no answers.
 *
 * @param firstSite with {@code endSite}, the range of the clauses that are written inside it
 * @param choices wherever it adds to an answer, all clauses of one of these match; they include
 *     what it is joined with
 */
public record Part(Role role, int firstSite, int endSite, List<List<Clause>> choices) {
  /** What it is to the query. */
  public enum Role {
    QUERY,
    OPTIONAL,
    /** What an aggregate without GROUP BY is taken over. */
    COUNT,
    /** One side of a UNION. */
    BRANCH
  }

  public boolean owns(Clause clause) {
    return clause.site() >= firstSite && clause.site() < endSite;
  }

  Part with(List<List<Clause>> newChoices) {
    return new Part(role, firstSite, endSite, newChoices);
  }
}

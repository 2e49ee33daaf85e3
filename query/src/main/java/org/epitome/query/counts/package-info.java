/**
 * Internal. Answers aggregates, DISTINCT and ASK from a summary's profile, without the data.
 *
 * <p>The profile says how many triples lead by each property from one group of nodes to another,
 * and all nodes of a group have the same types. So a pattern with one such edge is evaluated as
 * usual, but on rows in which a {@link org.epitome.query.counts.StandIn} takes the place of the
 * edge's ends, and each row stands for a {@link org.epitome.query.counts.Portion} of the graph
 * whose size is known. Classes and properties are real terms. Whenever a step would have to know
 * which node a stand-in is, the attempt ends as {@link org.epitome.query.counts.Unanswerable}, and
 * the data has to answer.
 *
 * <p>Begin reading at {@link org.epitome.query.counts.Counting}.
 */
package org.epitome.query.counts;

/**
 * Internal. Turtle and TriG, parsed from bytes in pieces that any thread or machine can take.
 *
 * <p>Where a statement begins, and what its prefixes mean, depends on all text before it. So a
 * piece is cut where {@link org.epitome.io.rdf.turtle.StatementEnds} guesses, and parsed on a guess
 * at that text. Its triples are held back until the {@link org.epitome.io.rdf.turtle.Passage}
 * before it is known and bears the guess out. Begin reading at {@link
 * org.epitome.io.rdf.turtle.TurtlePieces}.
 */
package org.epitome.io.rdf.turtle;

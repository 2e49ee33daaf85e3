package org.epitome.compute.mining.matching;

import java.util.List;

/**
 * Asks of a node that it has an edge of a kind, whose far end meets further conditions.
 *
 * @param far the numbers of those, ascending
 * @param round the length of its longest chain of edges
 */
record Condition(EdgeKind edge, List<Integer> far, int round) {}

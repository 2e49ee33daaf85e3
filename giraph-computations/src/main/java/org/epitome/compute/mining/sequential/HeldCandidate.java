package org.epitome.compute.mining.sequential;

import org.epitome.compute.mining.diversity.BaseSet;
import org.epitome.compute.mining.lattice.Candidate;

/** A candidate with its base nodes. */
record HeldCandidate(Candidate candidate, BaseSet base) {}

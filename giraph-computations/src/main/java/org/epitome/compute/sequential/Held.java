package org.epitome.compute.sequential;

import org.epitome.compute.diversity.BaseSet;
import org.epitome.compute.lattice.Candidate;

/** A candidate with its base nodes. */
record Held(Candidate candidate, BaseSet base) {}

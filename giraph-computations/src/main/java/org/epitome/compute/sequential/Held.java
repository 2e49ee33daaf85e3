package org.epitome.compute.sequential;

import org.epitome.compute.lattice.Candidate;
import org.roaringbitmap.RoaringBitmap;

/** A candidate with the ids of its base nodes. */
record Held(Candidate candidate, RoaringBitmap base) {}

package org.epitome.query.views;

/** Names the matches of one node of one mined pattern, both by index. */
record MatchSet(int view, int node) {}

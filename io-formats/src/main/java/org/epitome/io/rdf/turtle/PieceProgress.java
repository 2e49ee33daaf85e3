package org.epitome.io.rdf.turtle;

/** How far a piece is parsed: the part of a {@link Passage} that every statement may change. */
final class PieceProgress {
  Passage.Place place;
  String graph = Passage.SAME_GRAPH;
  long anonymous;
  long lines;

  PieceProgress(Passage.Place place) {
    this.place = place;
  }

  /** The graph of the next triple. */
  String openGraph() {
    return place == Passage.Place.IN_GRAPH ? graph : Passage.DEFAULT_GRAPH;
  }
}

package org.epitome.report.page;

import java.util.List;
import org.epitome.io.manifest.GraphListing;

/**
 * What the page's table of graphs knows.
 *
 * @param count how many named graphs the result lists
 * @param triples the sum of their sizes
 * @param names the terms of the largest
 * @param sizes in the same order
 */
record GraphData(
    int count,
    boolean complete,
    boolean distinct,
    long triples,
    long unnamedStatements,
    List<String> names,
    List<Long> sizes) {
  private static final int MOST_SHOWN = 50_000;
  private static final int MOST_NAMED_IN_HEAD = 3;

  static GraphData of(GraphListing listing) {
    List<GraphListing.Named> shown = listing.graphs().stream().limit(MOST_SHOWN).toList();
    return new GraphData(
        listing.graphs().size(),
        listing.complete(),
        listing.distinct(),
        listing.graphs().stream().mapToLong(GraphListing.Named::triples).sum(),
        listing.unnamedStatements(),
        shown.stream().map(GraphListing.Named::name).toList(),
        shown.stream().map(GraphListing.Named::triples).toList());
  }

  /** For the head of the page, so that a part of the data is not taken for the whole. */
  static String fact(GraphListing listing) {
    List<String> chosen = listing.chosen();
    if (chosen.isEmpty()) {
      return (listing.complete() ? "" : "over ")
          + ReportPage.count(listing.graphs().size(), "named graph");
    }
    return chosen.size() > MOST_NAMED_IN_HEAD
        ? "only " + ReportPage.count(chosen.size(), "chosen graph")
        : "only the graph" + (chosen.size() > 1 ? "s " : " ") + String.join(", ", chosen);
  }
}

package org.epitome.query.across;

import java.io.IOException;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.epitome.io.pattern.Inventory;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.term.Hash128;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.prune.Pruner;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.views.ViewRoute;

/**
 * A summary or mined patterns, as what tells of one graph among several.
 *
 * @param route for a query on that graph alone
 * @param stamp that of the input that it was made from; early folders have none
 */
record Guide(
    String name, Route route, Hash128 fingerprint, Optional<Hash128> stamp, Contents contents) {

  /**
   * Absent for patterns without an inventory, which cannot prove that their graph lacks a thing.
   */
  static Optional<Guide> of(ViewRoute route) throws IOException {
    PatternFolder views = route.views();
    Optional<Inventory> inventory = views.inventory();
    return inventory.map(
        listed ->
            new Guide(
                views.folder().toString(),
                route,
                views.fingerprint(),
                listed.inputStamp(),
                Contents.of(listed)));
  }

  static Guide of(SummaryRoute route) throws IOException {
    OfferedSummary summary = route.offered();
    return new Guide(
        summary.toString(),
        route,
        summary.facts().fingerprint(),
        summary.facts().stats().inputStamp(),
        Contents.of(summary.folder()));
  }

  /** Whether its route is of any use on that graph, and so would not warn. */
  boolean helpsToAnswer() {
    return route instanceof SummaryRoute summary
        ? !summary.offered().isTooLarge()
        : route instanceof ViewRoute mined
            && mined.views().hasMatches()
            && mined.views().set().options().about().isEmpty();
  }

  /** Whether the query has no answer on that graph alone. */
  boolean rulesOut(Query query) throws IOException {
    return route instanceof SummaryRoute summary
        && helpsToAnswer()
        && new Pruner(summary.offered().quotient()).isEmpty(query);
  }
}

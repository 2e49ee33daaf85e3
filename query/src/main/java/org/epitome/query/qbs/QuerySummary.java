package org.epitome.query.qbs;

import java.io.IOException;
import java.util.List;
import org.apache.jena.query.Query;
import org.epitome.io.result.CutFolder;
import org.epitome.io.storage.Location;

/** A cut and the query to ask of it, which together give the answer. */
public record QuerySummary(Query query, MergedCut cut, long triplesBefore, boolean expanded) {
  public void write(Location folder) throws IOException {
    List<CutFolder.Merged> merges =
        cut.merges().stream()
            .map(merge -> new CutFolder.Merged(merge.members(), merge.kept()))
            .toList();
    CutFolder.write(
        folder,
        query.serialize(),
        cut.graph(),
        new CutFolder.CutStats(
            expanded, cut.graph().fingerprint(), triplesBefore, cut.triples(), merges));
  }
}

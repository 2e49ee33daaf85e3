package org.epitome.io.result;

import java.io.IOException;
import java.util.List;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermSlice;

/** The folder that keeps a query-based summary, which {@code docs/semantic.md} describes. */
public final class CutFolder {
  /**
   * Its {@code stats.json}.
   *
   * @param triples those of the whole graph
   */
  public record CutStats(
      boolean expand, Hash128 fingerprint, long triples, long cutTriples, List<Merged> merges) {}

  /** Synonyms that were merged into the first of them, of which so many still have triples. */
  public record Merged(List<String> predicates, int kept) {}

  public static final Manifest<CutStats> STATS =
      new Manifest<>("stats.json", "epitome-query-summary", 1, "query --qbs -o", CutStats.class);

  /** What a new query-based summary may replace. */
  public static final OutputKind KIND = STATS.kind("cut\\.nt|query\\.rq");

  private CutFolder() {}

  public static void write(Location folder, String query, FlatGraph cut, CutStats stats)
      throws IOException {
    try (LineWriter out = new LineWriter(folder.child("query.rq").create())) {
      out.text(query);
    }
    Adjacency edges = cut.edges();
    TermSlice text = new TermSlice();
    try (LineWriter out = new LineWriter(folder.child("cut.nt").create())) {
      for (int node = 0; node < edges.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          out.term(cut.nodes().text(node, text)).put(' ');
          out.term(cut.properties().text(edges.property(edge), text)).put(' ');
          out.term(cut.nodes().text(edges.target(edge), text)).endTriple();
        }
      }
    }
    STATS.write(folder, stats);
  }
}

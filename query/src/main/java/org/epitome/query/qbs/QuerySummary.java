package org.epitome.query.qbs;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import org.apache.jena.query.Query;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.result.LineWriter;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.TermSlice;

/** A cut and the query to ask of it, which together give the answer. */
public record QuerySummary(Query query, MergedCut cut, long triplesBefore, boolean expanded) {
  private static final String STATS = "stats.json";
  private static final String FORMAT = "epitome-query-summary";
  private static final int VERSION = 1;

  /** What a new query-based summary may replace. */
  public static final OutputKind KIND =
      OutputKind.folder(STATS, FORMAT, "cut\\.nt|query\\.rq|rejected\\.tsv");

  /** Writes the files that {@code docs/semantic.md} describes. */
  public void write(Location folder) throws IOException {
    try (LineWriter out = new LineWriter(folder.child("query.rq").create())) {
      out.text(query.serialize());
    }
    FlatGraph graph = cut.graph();
    Adjacency edges = graph.edges();
    TermSlice text = new TermSlice();
    try (LineWriter out = new LineWriter(folder.child("cut.nt").create())) {
      for (int node = 0; node < edges.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          out.term(graph.nodes().text(node, text)).put(' ');
          out.term(graph.properties().text(edges.property(edge), text)).put(' ');
          out.term(graph.nodes().text(edges.target(edge), text)).endTriple();
        }
      }
    }
    JsonFile.write(folder.child(STATS), stats());
  }

  private JsonObject stats() {
    JsonObject stats = JsonFile.header(FORMAT, VERSION);
    stats.addProperty("expand", expanded);
    stats.addProperty("fingerprint", cut.graph().fingerprint().hex());
    stats.addProperty("triples", triplesBefore);
    stats.addProperty("cutTriples", cut.triples());
    JsonArray merges = new JsonArray();
    for (MergedCut.Merge merge : cut.merges()) {
      JsonArray predicates = new JsonArray();
      merge.members().forEach(predicates::add);
      JsonObject entry = new JsonObject();
      entry.add("predicates", predicates);
      entry.addProperty("kept", merge.kept());
      merges.add(entry);
    }
    stats.add("merges", merges);
    return stats;
  }
}

package org.epitome.io.update;

import java.io.IOException;
import org.epitome.io.InputException;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.storage.Location;
import org.epitome.io.term.BlankNodes;
import org.epitome.io.term.TermSlice;

/** Reads the changes to one graph, in the order of the calls, into this process's memory. */
public final class ChangeReader {
  private final ChangeSet changes;
  private final BlankNodeNames names;
  private final PatchReader patches;
  private final int threads;
  private int inputs;

  /** Takes where to report what the patches hold besides changes. */
  public ChangeReader(GraphInfo graph, int threads, Findings findings) {
    this.changes = new ChangeSet(graph.prefixes());
    this.names = new BlankNodeNames(graph.fingerprint());
    this.patches = new PatchReader(changes, names, findings);
    this.threads = threads;
  }

  /** How a term with blank nodes is to be stored. */
  private interface Naming {
    String of(String term) throws InputException;
  }

  public void remove(GraphSource source) throws IOException {
    int input = inputs++;
    replay(
        source.read(threads, ReadListener.NONE),
        term -> names.inRdf(term, false, input, source),
        changes::remove);
  }

  /**
   * Adds triples and their prefixes.
   *
   * @param newBlankNodes whether all blank nodes are new, whatever their labels
   */
  public void add(GraphSource source, boolean newBlankNodes) throws IOException {
    int input = inputs++;
    FlatGraph graph = source.read(threads, ReadListener.NONE);
    replay(
        graph,
        term -> newBlankNodes ? names.allNew(term, input) : names.inRdf(term, true, input, source),
        (subject, property, object) -> changes.add(subject, property, object, ""));
    graph.prefixes().forEach(changes::declarePrefix);
  }

  public void patch(Location file, ReadOptions options) throws IOException {
    if (file.isFolder()) {
      throw new InputException(file + " is a folder; name the patches in their order");
    }
    patches.read(new RdfFile(file, 0), options);
  }

  /** Once, after the last change. */
  public NetChange finish() throws IOException {
    return changes.finish(names.uses());
  }

  private static void replay(FlatGraph graph, Naming naming, TripleSink sink) throws IOException {
    TermSlice subject = new TermSlice();
    TermSlice property = new TermSlice();
    TermSlice object = new TermSlice();
    Adjacency edges = graph.edges();
    for (int node = 0; node < edges.nodeCount(); node++) {
      if (edges.start(node) < edges.end(node)) {
        named(graph.nodes().text(node, subject), naming);
      }
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        sink.triple(
            subject,
            graph.properties().text(edges.property(edge), property),
            named(graph.nodes().text(edges.target(edge), object), naming));
      }
    }
  }

  private static TermSlice named(TermSlice term, Naming naming) throws InputException {
    return BlankNodes.mayBeIn(term) ? term.set(naming.of(term.toString())) : term;
  }
}

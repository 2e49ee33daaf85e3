package org.epitome.coordinator.ingest;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.io.rdf.problem.GraphCensus;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;

/** Writes a mapper's notes to a file that appears when it is complete. */
final class NoteWriter implements ProblemSink, Closeable {
  private final Location file;
  private final Location draft;
  private final DataOutputStream out;
  private final Map<Warning, Note.Warned> warnings = new EnumMap<>(Warning.class);
  private final Set<Note.Prefix> prefixes = new HashSet<>();
  private final GraphCensus graphs = new GraphCensus();

  NoteWriter(Location file) throws IOException {
    this.file = file;
    this.draft = SmallFiles.draftOf(file);
    this.out = new DataOutputStream(new BufferedOutputStream(draft.create()));
  }

  @Override
  public void warned(Warning kind, long count, Problem first) throws IOException {
    if (kind == Warning.SHARED_BASE) {
      add(new Note.Warned(kind, count, first)); // Each file must be named.
      return;
    }
    warnings.merge(
        kind,
        new Note.Warned(kind, count, first),
        (one, other) ->
            new Note.Warned(
                kind,
                one.count() + other.count(),
                Collections.min(List.of(one.first(), other.first()))));
  }

  @Override
  public void rejected(Problem problem) throws IOException {
    add(new Note.Rejected(problem));
  }

  @Override
  public void passedOver(String name) throws IOException {
    add(new Note.PassedOver(name));
  }

  @Override
  public void counted(GraphCensus.Part part) {
    graphs.add(part);
  }

  void prefix(String prefix, String iri) throws IOException {
    Note.Prefix note = new Note.Prefix(prefix, iri);
    if (prefixes.add(note)) {
      add(note);
    }
  }

  void beginPiece(Piece piece) throws IOException {
    add(new Note.Begun(piece.range() == null || piece.range().start() == 0));
  }

  /** Takes the note that says how the piece ended. */
  void endPiece(Note end) throws IOException {
    for (Note warning : warnings.values()) {
      add(warning);
    }
    warnings.clear();
    add(end);
  }

  private void add(Note note) throws IOException {
    KryoCodec.write(note, out);
  }

  void publish() throws IOException {
    for (GraphCensus.Part part : graphs.parts()) {
      add(new Note.Counted(part));
    }
    add(new Note.Done());
    close();
    SmallFiles.settle(draft, file);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}

package org.epitome.io.update;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.lines.LineParser;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.GraphCensus;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.text.ByteOrderMarks;
import org.epitome.io.rdf.text.Transcoder;
import org.epitome.io.term.TermSlice;
import org.epitome.io.unpack.Archive;
import org.epitome.io.unpack.Compression;
import org.epitome.io.unpack.PeekStream;

/**
 * Plays files of RDF Patch, one after the other. A transaction takes effect when it is committed.
 * No error is ever skipped, since that would apply a part of one.
 */
final class PatchReader {
  private static final String ADVICE = "a row begins with A, D, TX, TC, TA, PA, PD or H";

  /** What a row does. */
  private interface Effect {
    void apply() throws IOException;
  }

  private final ChangeSet changes;
  private final BlankNodeNames names;
  private final Findings findings;
  private final List<Effect> pending = new ArrayList<>();
  private final List<String> terms = new ArrayList<>();
  private final ProblemSink problems = new AtTheRow();

  private String file = "";
  private long line;
  private Set<String> chosen = Set.of();

  /** The line of the open transaction's TX, or 0. */
  private long begun;

  private String id = "";
  private String earlierId = "";
  private boolean toldOfGraphs;

  PatchReader(ChangeSet changes, BlankNodeNames names, Findings findings) {
    this.changes = changes;
    this.names = names;
    this.findings = findings;
  }

  void read(RdfFile patch, ReadOptions given) throws IOException {
    file = patch.name();
    chosen = given.graphs();
    earlierId = id;
    id = "";
    try (InputStream raw = patch.open()) {
      PeekStream packed = new PeekStream(raw);
      Compression compression = Compression.of(packed.peek(Archive.HEAD));
      try (PeekStream in =
          compression == null ? packed : new PeekStream(compression.decompress(packed))) {
        Charset marked = ByteOrderMarks.encodingOf(in.peek(4));
        Charset encoding = marked == null ? given.encoding() : marked;
        play(
            new PatchRows(encoding.equals(UTF_8) ? in : new Transcoder(in, encoding)),
            parser(given, encoding));
      }
    } catch (SyntaxException e) {
      throw e.in(file, 0);
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }

  /** The terms go through the parser that a load uses, so that they come out the same. */
  private LineParser parser(ReadOptions given, Charset encoding) {
    ReadOptions options =
        new ReadOptions(
            given.base(),
            given.sharedBlankNodes(),
            Syntax.N_QUADS,
            encoding,
            given.strict(),
            /* skipErrors= */ false,
            RemoteContexts.NONE);
    BlankNodeScope scope = BlankNodeScope.of(new int[] {0}, options);
    return new LineParser(
        new Document(file, null, Syntax.N_QUADS, encoding, scope, options),
        new Collector(),
        problems);
  }

  private void play(PatchRows rows, LineParser parser) throws IOException {
    for (PatchRows.Row row; (row = rows.next()) != null; ) {
      line = row.line();
      switch (row.keyword()) {
        case "A", "D" -> pending.add(change(row, parser));
        case "PA", "PD" -> pending.add(prefix(row));
        case "TX", "TB", "TC", "TA" -> transaction(row);
        case "H" -> header(row);
        case "Z" -> expect(row, 0, 0, "nothing");
        default -> throw error("not RDF Patch: " + ADVICE + ", not " + shown(row.keyword()));
      }
      if (begun == 0) {
        for (Effect effect : pending) {
          effect.apply();
        }
        pending.clear();
      }
    }
    if (begun > 0) {
      throw new SyntaxException(
          begun, 0, "this transaction has no TC or TA; the file may be cut short");
    }
  }

  private void transaction(PatchRows.Row row) throws SyntaxException {
    expect(row, 0, 0, "nothing");
    boolean begins = List.of("TX", "TB").contains(row.keyword());
    if (begins == (begun > 0)) {
      throw error(
          begins ? "TX within the transaction of line " + begun : row.keyword() + " without a TX");
    }
    begun = begins ? line : 0;
    if (row.keyword().equals("TA")) {
      pending.clear();
    }
  }

  private Effect change(PatchRows.Row row, LineParser parser) throws IOException {
    expect(row, 3, 4, "a triple or a quad");
    for (String word : row.words()) {
      if ("<\"_".indexOf(word.charAt(0)) < 0) {
        throw error(shown(word) + " is no term; a patch has full IRIs, whatever its prefixes");
      }
    }
    byte[] text = (String.join(" ", row.words()) + " .\n").getBytes(ISO_8859_1);
    terms.clear();
    try {
      parser.parse(text, 0, text.length);
    } catch (SyntaxException e) {
      throw error(String.valueOf(e.getMessage()));
    }
    if (terms.size() != 4) {
      throw error(row.keyword() + " takes one triple or quad");
    }
    List<String> triple = List.copyOf(terms);
    String graph = terms.get(3);
    if (!chosen.isEmpty() && !chosen.contains(graph.isEmpty() ? GraphCensus.DEFAULT : graph)) {
      return () -> {};
    }
    boolean adds = row.keyword().equals("A");
    String place = file + ":" + line;
    return () -> apply(adds, triple, graph, place);
  }

  private void apply(boolean adds, List<String> triple, String graph, String place)
      throws IOException {
    TermSlice subject = names.inPatch(triple.get(0), adds, place);
    TermSlice property = new TermSlice().set(triple.get(1));
    TermSlice object = names.inPatch(triple.get(2), adds, place);
    if (adds) {
      changes.add(subject, property, object, graph);
      return;
    }
    changes.delete(subject, property, object, graph);
    if (!graph.isEmpty() && chosen.size() != 1 && !toldOfGraphs) {
      toldOfGraphs = true;
      findings.note(
          place
              + ": a stored graph has no graph names, so deleting a quad removes its triple"
              + " even if another named graph had it too");
    }
  }

  /** Either may end in the name of a graph. */
  private Effect prefix(PatchRows.Row row) throws SyntaxException {
    boolean adds = row.keyword().equals("PA");
    expect(row, adds ? 2 : 1, adds ? 3 : 2, adds ? "a prefix and an IRI" : "a prefix");
    String prefix = bare(row.words().get(0)).replaceFirst(":$", "");
    Optional<String> iri = adds ? Optional.of(bare(row.words().get(1))) : Optional.empty();
    return () -> changes.setPrefix(prefix, iri);
  }

  private void header(PatchRows.Row row) throws SyntaxException {
    expect(row, 2, 2, "a name and a value");
    String name = bare(row.words().get(0));
    String value = bare(row.words().get(1));
    if (name.equals("id")) {
      id = value;
    } else if (name.matches("prev(ious)?") && !earlierId.isEmpty() && !value.equals(earlierId)) {
      findings.note(
          "%s:%s: this patch was made to follow %s, but is applied after %s"
              .formatted(file, line, value, earlierId));
    }
  }

  private void expect(PatchRows.Row row, int least, int most, String what) throws SyntaxException {
    if (row.words().size() < least || row.words().size() > most) {
      throw error(row.keyword() + " takes " + what + " and then a dot");
    }
  }

  private static String bare(String word) {
    return decoded(word).replaceFirst("(?s)^[<\"](.*)[>\"]$", "$1");
  }

  private static String shown(String word) {
    return Problem.shortened(decoded(word), 60);
  }

  private static String decoded(String word) {
    return new String(word.getBytes(ISO_8859_1), UTF_8);
  }

  private SyntaxException error(String cause) {
    return new SyntaxException(line, 0, cause);
  }

  /** Notes a row's terms, with an empty name for the default graph. */
  private final class Collector implements TripleSink {
    @Override
    public void triple(TermSlice subject, TermSlice property, TermSlice object) {
      quad(subject, property, object, new TermSlice());
    }

    @Override
    public void quad(TermSlice subject, TermSlice property, TermSlice object, TermSlice graph) {
      Stream.of(subject, property, object, graph).forEach(term -> terms.add(term.toString()));
    }
  }

  /** Gives the parser's findings the line of the row. */
  private final class AtTheRow implements ProblemSink {
    @Override
    public void warned(Warning kind, long count, Problem first) {
      findings.warned(kind, count, new Problem(file, line, 0, first.cause(), first.text()));
    }

    @Override
    public void rejected(Problem problem) throws SyntaxException {
      throw error(problem.cause());
    }

    @Override
    public void passedOver(String name) {
      findings.passedOver(name);
    }
  }
}

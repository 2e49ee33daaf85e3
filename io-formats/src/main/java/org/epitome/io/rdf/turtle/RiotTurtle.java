package org.epitome.io.rdf.turtle;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.PrefixMapStd;
import org.apache.jena.sparql.core.Quad;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.rdf.riot.StatementTokens;
import org.epitome.io.rdf.riot.TokenText;
import org.epitome.io.rdf.turtle.Passage.Place;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/** Has RIOT parse a stretch of Turtle or TriG, as it would if it had read the file up to there. */
final class RiotTurtle {
  /** The label for the graph that is open where the stretch begins. No file can spell it. */
  private static final String OPEN_GRAPH = "\ud800";

  /** Where a stretch ends: after so many lines, and perhaps in a graph. */
  record Ending(Place place, @Nullable Node graph, long lines) {}

  private final Document document;
  private final Passage before;
  private final Declarations declarations;
  private final PieceProgress progress;
  private boolean hasTriples;
  private boolean madeLabels;
  private @Nullable Node graphAtEnd;

  /** Takes the text before a piece, and what has become of that in the piece. */
  RiotTurtle(Document document, Passage before, Declarations declarations, PieceProgress progress) {
    this.document = document;
    this.before = before;
    this.declarations = declarations;
    this.progress = progress;
  }

  boolean hasTriples() {
    return hasTriples;
  }

  /** Whether a label may have been made from how many nodes or lines precede the piece. */
  boolean madeLabels() {
    return madeLabels;
  }

  /**
   * Parses a stretch and moves the piece's progress past it. Lines of problems and errors are
   * counted from the start of the piece.
   *
   * @param graph what to call the graph that is open at the start, if one is
   * @return false, with no change to the progress, if the stretch needs more text after it
   */
  boolean parse(
      InputStream bytes,
      boolean convertsReturns,
      boolean endsFile,
      String graph,
      TripleSink sink,
      ProblemSink problems)
      throws IOException {
    DocumentReader text = DocumentReader.ofPart(bytes, document, convertsReturns);
    ProblemSink placed = problems.after(progress.lines);
    String openGraph = "_:" + document.scope().label(OPEN_GRAPH);
    RiotOutput output =
        new RiotOutput(document, new Renaming(sink, openGraph, graph), placed, text::progress);
    RiotProfile profile = output.profile();
    Prefixes prefixes = new Prefixes();
    long anonymous = before.anonymous() + progress.anonymous;
    profile.resume(prefixes, declarations.base(), declarations.sawRelative(), anonymous);
    Ending ending;
    try {
      ending =
          document.options().skipErrors()
              ? recover(text, endsFile, output, placed)
              : parseAll(text, endsFile, output);
      text.throwFailure();
    } catch (SyntaxException e) {
      throw firstFailure(text, e).after(progress.lines);
    }
    if (ending == null) {
      return false;
    }
    hasTriples |= !output.isEmpty();
    madeLabels |= profile.anonymous() > anonymous;
    adoptDeclarations(profile, prefixes.getMapping());
    adoptGraph(ending.graph(), openGraph);
    progress.anonymous += profile.anonymous() - anonymous;
    progress.lines += ending.lines();
    progress.place = ending.place();
    return true;
  }

  private static SyntaxException firstFailure(DocumentReader text, SyntaxException parsers)
      throws IOException {
    try {
      text.throwFailure();
      return parsers;
    } catch (SyntaxException readers) {
      return readers;
    }
  }

  private void adoptDeclarations(RiotProfile profile, Map<String, String> prefixes) {
    if (profile.sawRelative()) {
      declarations.noteRelative();
      if (profile.declaredBase() || !prefixes.isEmpty()) {
        declarations.relyOnBase();
      }
    }
    prefixes.forEach(declarations::declare);
    if (profile.declaredBase()) {
      declarations.declareBase(profile.getBaseURI());
    }
  }

  private void adoptGraph(@Nullable Node graph, String openGraph) {
    String name =
        graph == null || Quad.isDefaultGraph(graph) ? Passage.DEFAULT_GRAPH : Terms.format(graph);
    if (!name.equals(openGraph)) {
      progress.graph = name;
      madeLabels |= document.options().skipErrors();
    }
  }

  private @Nullable Ending recover(
      DocumentReader text, boolean endsFile, RiotOutput output, ProblemSink problems)
      throws IOException {
    Node open = output.profile().createBlankNode(null, OPEN_GRAPH, 0, 0);
    long lines = before.lines() + progress.lines;
    return new TurtleRecovery(document, text, output, lines, progress.place, open)
        .parse(endsFile, problems);
  }

  private @Nullable Ending parseAll(DocumentReader text, boolean endsFile, RiotOutput output)
      throws IOException {
    TokenText source = new TokenText(text);
    StatementTokens own = StatementTokens.of(source, document.options());
    FramedTokens framed = new FramedTokens(own, progress.place, OPEN_GRAPH, endsFile);
    graphAtEnd = null;
    try {
      RiotErrors.translating(() -> run(framed, output));
      if (!framed.isBetweenStatements()) {
        throw own.cutShort();
      }
    } catch (SyntaxException e) {
      text.throwFailure();
      if (!endsFile && e.isSkippable() && source.reader().eof()) {
        return null;
      }
      throw e;
    }
    return new Ending(framed.place(), graphAtEnd, source.reader().getLineNum() - 1);
  }

  private void run(FramedTokens framed, RiotOutput output) {
    StatementTokens tokens = new StatementTokens(framed);
    if (document.syntax() == Syntax.TRIG) {
      Trig parser = new Trig(tokens, output);
      framed.beforeClosing(() -> graphAtEnd = parser.graph());
      parser.parse();
    } else {
      new LangTurtle(tokens, output.profile(), output).parse();
    }
  }

  private static final class Trig extends LangTriG {
    Trig(StatementTokens tokens, RiotOutput output) {
      super(tokens, output.profile(), output);
    }

    @Nullable Node graph() {
      return getCurrentGraph();
    }
  }

  /** Holds what the stretch declares, and looks further back for the rest. */
  private final class Prefixes extends PrefixMapStd {
    @Override
    public @Nullable String expand(String prefix, String localName) {
      String own = get(prefix);
      String iri = own != null ? own : declarations.namespace(prefix);
      return iri == null ? null : iri + localName;
    }
  }

  /** Gives the graph that was open its name. */
  private static final class Renaming implements TripleSink {
    private final TripleSink sink;
    private final byte[] label;
    private final @Nullable TermSlice name;

    Renaming(TripleSink sink, String label, String name) {
      this.sink = sink;
      this.label = new TermSlice().set(label).bytes();
      this.name = name.equals(Passage.DEFAULT_GRAPH) ? null : new TermSlice().set(name);
    }

    @Override
    public void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
      sink.triple(subject, property, object);
    }

    @Override
    public void quad(TermSlice subject, TermSlice property, TermSlice object, TermSlice graph)
        throws IOException {
      if (!Arrays.equals(label, 0, label.length, graph.bytes(), graph.start(), graph.end())) {
        sink.quad(subject, property, object, graph);
      } else if (name != null) {
        sink.quad(subject, property, object, name);
      } else {
        sink.triple(subject, property, object);
      }
    }

    @Override
    public void prefix(String prefix, String iri) throws IOException {
      sink.prefix(prefix, iri);
    }
  }
}

package org.epitome.io.rdf.riot;

import java.util.Map;
import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.TextDirection;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.MapWithScope;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/** Makes the terms of one document, by rules that are the same for every syntax. */
public final class RiotProfile extends ParserProfileStd {
  private final RiotOutput output;
  private final boolean refusesRelative;
  private final Labels labels;
  private PrefixMap prefixes;
  private String base;
  private boolean declaredBase;
  private long line;
  private boolean sawRelative;
  private boolean usesDefaultBase;

  private RiotProfile(Document document, Labels labels, RiotOutput output) {
    super(
        new FactoryRDFStd(new LabelToNode(new NoLabelTable(), labels)),
        new StopAtErrors(),
        IRIxResolver.create().noBase().build(),
        PrefixMapFactory.create(),
        Context.emptyContext(),
        false,
        document.options().strict());
    this.output = output;
    this.labels = labels;
    this.prefixes = super.getPrefixMap();
    this.refusesRelative = document.options().strict() && document.syntax().isLineBased();
    this.base = document.options().base();
  }

  static RiotProfile of(Document document, RiotOutput output) {
    startJena();
    BlankNodeScope scope = document.scope();
    return new RiotProfile(
        document, new Labels(document.syntax().isJsonLd() ? scope.unshared() : scope), output);
  }

  // Jena's classes initialise each other in a cycle, which two threads can deadlock in.
  private static synchronized void startJena() {
    JenaSystem.init();
  }

  /** The line of the term that was made last. */
  long line() {
    return line;
  }

  /** Goes on from the middle of a document, after so many blank nodes without a label. */
  public void resume(PrefixMap declared, String baseSoFar, boolean hadRelative, long anonymous) {
    prefixes = declared;
    base = baseSoFar;
    sawRelative = hadRelative;
    labels.anonymous = anonymous;
  }

  /** How many blank nodes without a label the document has had. */
  public long anonymous() {
    return labels.anonymous;
  }

  public boolean sawRelative() {
    return sawRelative;
  }

  /** Whether a directive has set the base. */
  public boolean declaredBase() {
    return declaredBase;
  }

  @Override
  public PrefixMap getPrefixMap() {
    return prefixes;
  }

  @Override
  public String getBaseURI() {
    return base;
  }

  @Override
  public void setBaseIRI(String iri) {
    base = resolve(base, iri);
    declaredBase = true;
  }

  @Override
  public String resolveIRI(String iri, long atLine, long column) {
    if (isStrictMode()) {
      if (refusesRelative && !Iris.hasScheme(iri)) {
        throw new RiotParseException("the IRI <" + iri + "> is relative", atLine, column);
      }
      iri.chars()
          .filter(Terms::isEscapedInIri)
          .forEach(
              c -> {
                throw new RiotParseException(
                    "the character U+%04X is illegal in the IRI <%s>".formatted(c, iri),
                    atLine,
                    column);
              });
    }
    return resolve(base, iri);
  }

  /** Resolves an IRI against a base that holds in a part of the document. */
  public String resolve(String against, String iri) {
    if (Iris.hasScheme(iri)) {
      return iri;
    }
    sawRelative = true;
    return Iris.resolve(against, iri);
  }

  private String termIri(String iri, long atLine, long column) {
    line = atLine;
    String resolved = resolveIRI(iri, atLine, column);
    if (sawRelative && !usesDefaultBase && resolved.startsWith(ReadOptions.DEFAULT_BASE)) {
      usesDefaultBase = true;
      output.warnOfFile(Warning.SHARED_BASE, Terms.iri(resolved), atLine);
    }
    return resolved;
  }

  @Override
  public Node createURI(String iri, long atLine, long column) {
    line = atLine;
    return iri.startsWith("_:") && !isStrictMode() // As Jena writes blank nodes on request.
        ? getFactorRDF().createBlankNode(iri.substring(2))
        : NodeFactory.createURI(termIri(iri, atLine, column));
  }

  @Override
  public Node createTypedLiteral(String text, RDFDatatype type, long atLine, long column) {
    return typedLiteral(text, type.getURI(), atLine, column);
  }

  public Node typedLiteral(String text, String datatype, long atLine, long column) {
    // A datatype that Jena does not know spares it parsing the value, and refusing some.
    return NodeFactory.createLiteralDT(text, new BaseDatatype(termIri(datatype, atLine, column)));
  }

  @Override
  public Node createLangLiteral(String text, String tag, long atLine, long column) {
    line = atLine;
    return NodeFactory.createLiteralLang(text, language(tag, atLine, column));
  }

  @Override
  public Node createLangDirLiteral(
      String text, String tag, String direction, long atLine, long column) {
    if (tag.isEmpty() || !TextDirection.isValid(direction)) {
      throw malformed(tag + "--" + direction, atLine, column);
    }
    return NodeFactory.createLiteralDirLang(text, language(tag, atLine, column), direction);
  }

  /** The one rule for language tags. An empty one is none, and an underscore is a hyphen. */
  public String language(String tag, long atLine, long column) {
    if (tag.isEmpty() || LanguageTags.isWellFormed(tag)) {
      return tag;
    }
    String mended = tag.replace('_', '-');
    if (isStrictMode() || !LanguageTags.isWellFormed(mended)) {
      throw malformed(tag, atLine, column);
    }
    output.warn(Warning.MENDED_LANGUAGE_TAG, tag, atLine);
    return mended;
  }

  private static RiotParseException malformed(String tag, long atLine, long column) {
    return new RiotParseException(
        "the language tag '" + tag + "' is not well formed, as en and en-GB are", atLine, column);
  }

  /** A triple whose terms were made elsewhere, as it would have been made here. */
  public Triple remade(Triple triple) {
    return Triple.create(
        remade(triple.getSubject()), remade(triple.getPredicate()), remade(triple.getObject()));
  }

  public Node remade(Node node) {
    if (node.isURI()) {
      return createURI(node.getURI(), 0, 0);
    }
    if (node.isBlank()) {
      return createBlankNode(null, node.getBlankNodeLabel(), 0, 0);
    }
    if (node.isTripleTerm()) {
      return NodeFactory.createTripleTerm(remade(node.getTriple()));
    }
    if (!node.isLiteral()) {
      throw new RiotParseException("not an RDF term: " + node, 0, 0);
    }
    if (node.getLiteralLanguage().isEmpty()) {
      return typedLiteral(node.getLiteralLexicalForm(), node.getLiteralDatatypeURI(), 0, 0);
    }
    return NodeFactory.createLiteralDirLang(
        node.getLiteralLexicalForm(),
        language(node.getLiteralLanguage(), 0, 0),
        node.getLiteralBaseDirection());
  }

  private static final class StopAtErrors implements ErrorHandler {
    @Override
    public void warning(String message, long line, long column) {
      // Warnings are counted on the finished terms, alike for every syntax.
    }

    @Override
    public void error(String message, long line, long column) {
      throw new RiotParseException(message, line, column);
    }

    @Override
    public void fatal(String message, long line, long column) {
      throw new RiotParseException(message, line, column);
    }
  }

  /** A node follows from its label alone, so no table of labels is kept. */
  private static final class NoLabelTable implements MapWithScope.ScopePolicy<String, Node, Node> {
    @Override
    public @Nullable Map<String, Node> getScope(Node graph) {
      return null;
    }

    @Override
    public void clear() {}
  }

  private static final class Labels implements MapWithScope.Allocator<String, Node, Node> {
    private final BlankNodeScope scope;
    private long anonymous;

    Labels(BlankNodeScope scope) {
      this.scope = scope;
    }

    @Override
    public Node alloc(Node graph, String label) {
      return NodeFactory.createBlankNode(scope.label(label));
    }

    @Override
    public Node create() {
      return NodeFactory.createBlankNode(scope.anonymous() + anonymous++);
    }

    @Override
    public void reset() {}
  }
}

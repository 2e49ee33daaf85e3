package org.epitome.io.rdf.riot;

import java.util.Map;
import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIx;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.MapWithScope;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/** How RIOT's parsers make the terms of one document. */
public final class RiotProfile extends ParserProfileStd {
  private final boolean refusesRelative;
  private String base;
  private long line;

  private RiotProfile(Document document, BlankNodeScope scope) {
    super(
        new FactoryRDFStd(new LabelToNode(new NoLabelTable(), new Labels(scope))),
        new StopAtErrors(),
        IRIxResolver.create().noBase().build(),
        PrefixMapFactory.create(),
        Context.emptyContext(),
        false,
        document.options().strict());
    this.refusesRelative = document.options().strict() && document.syntax().isLineBased();
    this.base = document.options().base();
  }

  public static RiotProfile of(Document document) {
    startJena();
    BlankNodeScope scope = document.scope();
    return new RiotProfile(
        document, document.syntax() == Syntax.JSON_LD ? scope.unshared() : scope);
  }

  // Jena's classes initialise each other in a cycle, which two threads can deadlock in.
  private static synchronized void startJena() {
    JenaSystem.init();
  }

  /** The line of the term that was made last. */
  public long line() {
    return line;
  }

  @Override
  public String getBaseURI() {
    return base;
  }

  @Override
  public void setBaseIRI(String iri) {
    base = Iris.resolve(base, iri);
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
    return Iris.resolve(base, iri);
  }

  @Override
  public Node createURI(String iri, long atLine, long column) {
    line = atLine;
    return iri.startsWith("_:") && !isStrictMode() // As Jena writes blank nodes on request.
        ? getFactorRDF().createBlankNode(iri.substring(2))
        : NodeFactory.createURI(resolveIRI(iri, atLine, column));
  }

  @Override
  public Node createURI(IRIx iri, long atLine, long column) {
    return createURI(HiddenIris.reveal(iri.str()), atLine, column);
  }

  // A datatype that Jena does not know spares it parsing the value, and refusing some.
  @Override
  public Node createTypedLiteral(String text, RDFDatatype type, long atLine, long column) {
    line = atLine;
    return NodeFactory.createLiteralDT(
        text, new BaseDatatype(resolveIRI(type.getURI(), atLine, column)));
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

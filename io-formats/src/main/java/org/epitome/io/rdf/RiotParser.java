package org.epitome.io.rdf;

import static java.util.Objects.requireNonNull;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.MapWithScope;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/** Parses one file, or single lines of it, with Jena RIOT. */
final class RiotParser {
  private final Syntax syntax;
  private final String base;
  private final Context context;
  private final ParserProfile profile;
  private final Output output;

  RiotParser(Syntax syntax, BlankNodeScope scope, ReadOptions options, TripleSink sink) {
    startJena();
    this.syntax = syntax;
    this.base = options.base();
    this.output = new Output(sink);
    this.context = RIOT.getContext().copy();
    this.profile =
        new ParserProfileStd(
            new FactoryRDFStd(new LabelToNode(new NoLabelTable(), new Labels(scope))),
            new StopAtErrors(),
            IRIxResolver.create().base(base).build(),
            PrefixMapFactory.create(),
            context,
            false,
            false) {
          @Override
          public String resolveIRI(String iri, long line, long column) {
            // An absolute IRI is the same term in every syntax: it is never normalised.
            return LineScanner.hasScheme(iri) ? iri : super.resolveIRI(iri, line, column);
          }
        };
  }

  // Jena's classes initialise each other in a cycle, which two threads can deadlock in.
  private static synchronized void startJena() {
    JenaSystem.init();
  }

  void parseDocument(InputStream in) throws IOException {
    if (syntax == Syntax.JSON_LD) {
      context.set(
          LangJSONLD11.JSONLD_OPTIONS,
          new JsonLdOptions(
              (url, unused) -> {
                throw new JsonLdError(
                    JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED,
                    "the remote context " + url + " is not fetched");
              }));
    }
    translatingErrors(
        () ->
            RDFParserRegistry.getFactory(syntax.lang())
                .create(syntax.lang(), profile)
                .read(in, base, syntax.lang().getContentType(), output, context));
  }

  void parseLine(String line) throws IOException {
    translatingErrors(
        () -> {
          Tokenizer tokens =
              TokenizerText.create()
                  .fromString(line)
                  .errorHandler(profile.getErrorHandler())
                  .build();
          if (syntax == Syntax.N_QUADS) {
            new LangNQuads(tokens, profile, output).parse();
          } else {
            new LangNTriples(tokens, profile, output).parse();
          }
        });
  }

  private static void translatingErrors(Runnable parse) throws IOException {
    try {
      parse.run();
    } catch (RiotParseException e) {
      throw new SyntaxException(e.getLine(), e.getCol(), e.getOriginalMessage());
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (RuntimeIOException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (JenaException | AtlasException e) {
      throw new SyntaxException(0, 0, String.valueOf(e.getMessage()));
    }
  }

  private static final class Output extends StreamRDFBase {
    private final TripleSink sink;
    private final TermSlice subject = new TermSlice();
    private final TermSlice property = new TermSlice();
    private final TermSlice object = new TermSlice();

    Output(TripleSink sink) {
      this.sink = sink;
    }

    @Override
    public void triple(Triple triple) {
      try {
        sink.triple(
            subject.set(Terms.format(triple.getSubject())),
            property.set(Terms.format(triple.getPredicate())),
            object.set(Terms.format(triple.getObject())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void quad(Quad quad) {
      triple(quad.asTriple());
    }

    @Override
    public void prefix(String prefix, String iri) {
      try {
        sink.prefix(prefix, iri);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final class StopAtErrors implements ErrorHandler {
    @Override
    public void warning(String message, long line, long column) {
      // What RIOT only warns of, such as an invalid date, is kept.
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

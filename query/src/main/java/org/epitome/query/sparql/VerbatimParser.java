package org.epitome.query.sparql;

import java.io.StringReader;
import org.apache.jena.irix.IRIx;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryParseException;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.lang.SyntaxVarScope;
import org.apache.jena.sparql.lang.sparql_12.javacc.ParseException;
import org.apache.jena.sparql.lang.sparql_12.javacc.SPARQLParser12;
import org.epitome.io.rdf.Iris;

/**
 * ARQ's parser of SPARQL 1.2, with IRIs read as they are in data: an absolute one stays as it is
 * written. ARQ would take {@code /../} out of it, and so name another node.
 */
final class VerbatimParser extends SPARQLParser12 {
  private String base;

  private VerbatimParser(String text, String base) {
    super(new StringReader(text));
    this.base = base;
  }

  /** Throws a {@link JenaException} at any fault of the text. */
  static Query parse(String text, String base) {
    Query query = new Query();
    query.setSyntax(Syntax.syntaxSPARQL_12);
    query.setStrict(true);
    query.setBase(IRIx.create(base));
    VerbatimParser parser = new VerbatimParser(text, base);
    parser.setQuery(query);
    try {
      parser.QueryUnit();
    } catch (JenaException | OutOfMemoryError e) {
      throw e;
    } catch (ParseException | RuntimeException | Error e) { // A bad escape is a plain Error.
      throw new QueryParseException(
          e.getMessage(), e, parser.token.endLine, parser.token.endColumn);
    }
    SyntaxVarScope.check(query);
    return query;
  }

  @Override
  protected String resolveIRI(String iri, int line, int column) {
    return isBNodeIRI(iri) ? iri : Iris.resolve(base, iri);
  }

  @Override
  protected void setBase(String iri, int line, int column) {
    super.setBase(iri, line, column);
    base = iri;
  }
}

package org.epitome.query.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.Interrupts;

/** The standard formats for SELECT and ASK. CONSTRUCT and DESCRIBE always give N-Triples. */
public enum ResultFormat {
  TSV,
  CSV,
  JSON,
  XML;

  /** Evaluates the query while writing, and tells whether there was a row, a triple or a yes. */
  public boolean write(QueryExec execution, OutputStream out) throws IOException {
    boolean hasAnswers;
    Query query = execution.getQuery();
    if (query.isSelectType()) {
      RowSet rows = execution.select();
      hasAnswers = rows.hasNext();
      if (hasAnswers) { // Most failures come before the first row, and so before the header.
        Interrupts.check();
      }
      ResultsWriter.create().lang(language()).write(out, rows);
    } else if (query.isAskType()) {
      hasAnswers = execution.ask();
      ResultsWriter.create().lang(language()).write(out, hasAnswers);
    } else {
      Iterator<Triple> triples =
          query.isConstructType()
              ? Iter.distinct(execution.constructTriples())
              : execution.describeTriples();
      hasAnswers = triples.hasNext();
      while (triples.hasNext()) {
        out.write(line(triples.next()).getBytes(UTF_8));
      }
    }
    out.flush();
    return hasAnswers;
  }

  /** A triple as a line of N-Triples. */
  public static String line(Triple triple) {
    return String.join(
        " ",
        Terms.format(triple.getSubject()),
        Terms.format(triple.getPredicate()),
        Terms.format(triple.getObject()),
        ".\n");
  }

  private Lang language() {
    return switch (this) {
      case TSV -> ResultSetLang.RS_TSV;
      case CSV -> ResultSetLang.RS_CSV;
      case JSON -> ResultSetLang.RS_JSON;
      case XML -> ResultSetLang.RS_XML;
    };
  }
}

package org.epitome.bench.baseline;

import java.nio.file.Path;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.lang.StreamRDFCounting;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDFLib;

/**
 * Jena RIOT merely parsing a file, of the syntax and packing that its name says, on one thread and
 * with its checks off.
 */
public final class RiotParse {
  private RiotParse() {}

  public static void main(String[] arguments) {
    StreamRDFCounting triples = StreamRDFLib.count();
    RDFParser.source(Path.of(arguments[0]))
        .checking(false)
        .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
        .parse(triples);
    System.out.println(triples.count());
  }
}

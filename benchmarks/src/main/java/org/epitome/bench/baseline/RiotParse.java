package org.epitome.bench.baseline;

import java.io.IOException;
import java.io.InputStream;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.riot.RDFLanguages;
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

  public static void main(String[] arguments) throws IOException {
    StreamRDFCounting triples = StreamRDFLib.count();
    try (InputStream in = IO.openFileEx(arguments[0])) {
      RDFParser.source(in)
          .forceLang(RDFLanguages.filenameToLang(arguments[0]))
          .checking(false)
          .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
          .parse(triples);
    }
    System.out.println(triples.count());
  }
}

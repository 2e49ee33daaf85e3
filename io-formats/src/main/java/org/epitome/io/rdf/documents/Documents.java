package org.epitome.io.rdf.documents;

import java.io.IOException;
import java.io.InputStream;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.jsonld.JsonLd;
import org.epitome.io.rdf.jsonld.SharedContexts;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.xml.RdfXml;
import org.epitome.io.rdf.xml.Trix;
import org.epitome.io.rdf.xml.XmlReaders;
import org.epitome.io.unpack.PeekStream;

/**
 * Parses whole documents whose syntax cannot be cut into pieces, on any threads. It keeps what the
 * files of one read can share.
 */
public final class Documents {
  private final XmlReaders xml = new XmlReaders();
  private final SharedContexts contexts = new SharedContexts();

  /** Takes the size of the text or, for a large one, a part of that. */
  public void parse(
      Document document, InputStream in, int size, TripleSink sink, ProblemSink problems)
      throws IOException {
    DocumentReader text = new DocumentReader(in, document, size);
    RiotOutput output = new RiotOutput(document, sink, problems, text::progress);
    try {
      RiotErrors.translating(() -> parse(document, in, text, output));
    } catch (IOException e) {
      text.throwFailure();
      throw e;
    }
    text.throwFailure();
    output.warnIfEmpty();
  }

  private void parse(Document document, InputStream bytes, DocumentReader text, RiotOutput output)
      throws IOException {
    switch (document.syntax()) {
      case RDF_XML -> RdfXml.parse(xml, text, output);
      case TRIX -> Trix.parse(xml, text, output);
      case JSON_LD, JSON_LD_LINES -> JsonLd.parse(document, contexts, text, output);
      case RDF_JSON -> RdfJson.parse(text, output);
      case THRIFT -> new BinaryRows(output).readThrift(new PeekStream(bytes));
      case PROTOBUF -> new BinaryRows(output).readProtobuf(new PeekStream(bytes));
      case N_TRIPLES, N_QUADS, TURTLE, TRIG -> throw new AssertionError("parsed in pieces");
    }
  }
}

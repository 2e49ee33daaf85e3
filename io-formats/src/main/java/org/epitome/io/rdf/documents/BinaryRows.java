package org.epitome.io.rdf.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.protobuf.Protobuf2StreamRDF;
import org.apache.jena.riot.protobuf.wire.PB_RDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.riot.thrift.TRDF;
import org.apache.jena.riot.thrift.Thrift2StreamRDF;
import org.apache.jena.riot.thrift.wire.RDF_StreamRow;
import org.apache.jena.riot.thrift.wire.RDF_Term;
import org.apache.jena.sparql.core.Quad;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TCompactProtocol;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.transport.TIOStreamTransport;
import org.apache.thrift.transport.TTransport;
import org.apache.thrift.transport.TTransportException;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.unpack.PeekStream;

/**
 * Reads RDF Thrift and RDF Protobuf row by row. Jena's own loops take half a row for the end, and
 * leave blank nodes and IRIs as they come.
 */
final class BinaryRows extends StreamRDFWrapper {
  private final RiotProfile profile;

  BinaryRows(RiotOutput output) {
    super(output);
    this.profile = output.profile();
  }

  void readThrift(PeekStream in) throws IOException {
    Thrift2StreamRDF rows = new Thrift2StreamRDF(profile.getPrefixMap(), this);
    try {
      TProtocol protocol = new StrictStrings(new TIOStreamTransport(in));
      while (!in.atEnd()) {
        RDF_StreamRow row = new RDF_StreamRow();
        row.read(protocol);
        if (!row.isSet()) {
          throw new SyntaxException(0, 0, "not RDF Thrift: a row of an unknown kind");
        }
        if (row.isSetTriple() || row.isSetQuad()) {
          mendTags(row.isSetTriple() ? row.getTriple().getO() : row.getQuad().getO());
        }
        TRDF.visit(row, rows);
      }
    } catch (TException e) {
      if (e instanceof TTransportException failed
          && failed.getType() == TTransportException.END_OF_FILE) {
        throw new EOFException();
      }
      throw e.getCause() instanceof IOException cause
          ? cause
          : new SyntaxException(0, 0, "not RDF Thrift: " + e.getMessage());
    }
  }

  void readProtobuf(PeekStream in) throws IOException {
    Protobuf2StreamRDF rows = new Protobuf2StreamRDF(profile.getPrefixMap(), this);
    try {
      for (int first; (first = in.read()) >= 0; ) {
        int length = CodedInputStream.readRawVarint32(first, in);
        if (length < 0 || length > Limits.LENGTH) {
          throw Limits.tooLong(0);
        }
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
          throw new EOFException();
        }
        PB_RDF.RDF_StreamRow row = PB_RDF.RDF_StreamRow.parseFrom(bytes);
        switch (row.getRowCase()) {
          case TRIPLE -> rows.visit(withMendedTags(row.getTriple()));
          case QUAD ->
              rows.visit(
                  row.getQuad().toBuilder().setO(withMendedTags(row.getQuad().getO())).build());
          case PREFIXDECL -> rows.visit(row.getPrefixDecl());
          case BASE -> profile.setBaseIRI(row.getBase().getIri());
          default -> throw new SyntaxException(0, 0, "not RDF Protobuf: a row of an unknown kind");
        }
      }
    } catch (InvalidProtocolBufferException e) {
      throw new SyntaxException(0, 0, "not RDF Protobuf: " + e.getMessage());
    }
  }

  @Override
  public void triple(Triple triple) {
    super.triple(profile.remade(triple));
  }

  @Override
  public void quad(Quad quad) {
    Node graph = quad.getGraph();
    if (graph == null || quad.isDefaultGraph()) {
      triple(quad.asTriple());
    } else {
      super.quad(Quad.create(profile.remade(graph), profile.remade(quad.asTriple())));
    }
  }

  // Jena makes its node before it can be remade, and fails on a bad tag without naming it.
  private void mendTags(RDF_Term object) {
    if (object.isSetTripleTerm()) {
      mendTags(object.getTripleTerm().getO());
    } else if (object.isSetLiteral() && object.getLiteral().isSetLangtag()) {
      object.getLiteral().setLangtag(mended(object.getLiteral().getLangtag()));
    }
  }

  private PB_RDF.RDF_Triple withMendedTags(PB_RDF.RDF_Triple triple) {
    return triple.toBuilder().setO(withMendedTags(triple.getO())).build();
  }

  private PB_RDF.RDF_Term withMendedTags(PB_RDF.RDF_Term object) {
    if (object.hasTripleTerm()) {
      return object.toBuilder().setTripleTerm(withMendedTags(object.getTripleTerm())).build();
    }
    PB_RDF.RDF_Literal literal = object.getLiteral();
    return literal.hasLangtag()
        ? object.toBuilder()
            .setLiteral(literal.toBuilder().setLangtag(mended(literal.getLangtag())))
            .build()
        : object;
  }

  private String mended(String tag) {
    int direction = tag.indexOf("--");
    return direction < 0
        ? profile.language(tag, 0, 0)
        : profile.language(tag.substring(0, direction), 0, 0) + tag.substring(direction);
  }

  /** Thrift itself replaces bytes that are not UTF-8. */
  private static final class StrictStrings extends TCompactProtocol {
    StrictStrings(TTransport transport) {
      super(transport, Limits.LENGTH, Limits.LENGTH);
    }

    @Override
    public String readString() throws TException {
      try {
        return UTF_8.newDecoder().decode(readBinary()).toString();
      } catch (CharacterCodingException e) {
        throw new TException("a string is not UTF-8");
      }
    }
  }
}

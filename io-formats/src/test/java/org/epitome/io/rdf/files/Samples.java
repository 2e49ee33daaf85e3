package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.unpack.Compression;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** One small graph in every syntax, and ways to pack it. */
final class Samples {
  /** Canonical and sorted. */
  static final List<String> TRIPLES =
      List.of(
          "<http://e/a> <http://e/name> \"caf\u00e9\"@fr-ca",
          "<http://e/a> <http://e/p> <http://e/b>",
          "<http://e/b> <http://e/n> \"01\"^^<http://www.w3.org/2001/XMLSchema#int>",
          "<http://e/b> <http://e/name> \"two\\nlines\"");

  private Samples() {}

  static byte[] in(Syntax syntax) {
    String lines = String.join(" .\n", TRIPLES) + " .\n";
    Lang lang =
        switch (syntax) {
          case N_TRIPLES -> Lang.NTRIPLES;
          case N_QUADS -> Lang.NQUADS;
          case TURTLE -> Lang.TURTLE;
          case TRIG -> Lang.TRIG;
          case RDF_XML -> Lang.RDFXML;
          case TRIX -> Lang.TRIX;
          case RDF_JSON -> Lang.RDFJSON;
          case JSON_LD, JSON_LD_LINES -> Lang.JSONLD;
          case THRIFT -> Lang.RDFTHRIFT;
          case PROTOBUF -> Lang.RDFPROTO;
        };
    String prefix = "@prefix e: <http://e/> .\n";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (syntax == Syntax.N_QUADS || syntax == Syntax.TRIG) {
      RDFDataMgr.write(
          out,
          RDFParser.fromString(prefix + "e:g {" + lines + "}", Lang.TRIG).toDatasetGraph(),
          lang);
    } else {
      RDFDataMgr.write(out, RDFParser.fromString(prefix + lines, Lang.TURTLE).toGraph(), lang);
    }
    return switch (syntax) {
      case JSON_LD_LINES -> (out.toString(UTF_8).replace("\n", "") + "\n").getBytes(UTF_8);
      // Jena indents the end tag after a literal of two lines, and so changes it.
      case TRIX -> out.toString(UTF_8).replaceAll("lines +<", "lines<").getBytes(UTF_8);
      default -> out.toByteArray();
    };
  }

  static String extension(Syntax syntax) {
    return List.of(
            "nt", "nq", "ttl", "trig", "rdf", "jsonld", "rt", "rpb", "trix", "rj", "ndjsonld")
        .get(syntax.ordinal());
  }

  static byte[] compress(Compression kind, byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (kind) {
          case GZIP -> new GZIPOutputStream(bytes);
          case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
          case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
          case ZSTD -> new ZstdOutputStream(bytes);
        }) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  static byte[] tar(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
        entry.setSize(member.getValue().length);
        out.putArchiveEntry(entry);
        out.write(member.getValue());
        out.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        out.putNextEntry(new ZipEntry(member.getKey()));
        out.write(member.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}

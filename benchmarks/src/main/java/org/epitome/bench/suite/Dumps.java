package org.epitome.bench.suite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shared.PrefixMapping;
import org.epitome.bench.baseline.SqlTypes;

/** The experiments on graphs in the forms in which they are published. Needs gzip and lbzip2. */
record Dumps(Lab lab, Notebook notes) {
  private static final String RIOT = "RIOT";
  private static final String SQL = "DuckDB";
  private static final String TYPED_STRONG = "typed-strong";
  private static final String HOST = "http://data.npg.si.edu/";
  private static final int COPIES = 5;
  private static final int SMALL_FILES = 20_000;
  private static final PrefixMapping PREFIXES =
      PrefixMapping.Factory.create()
          .setNsPrefixes(PrefixMapping.Standard)
          .setNsPrefix("crm", "http://www.cidoc-crm.org/cidoc-crm/")
          .setNsPrefix("aat", "http://vocab.getty.edu/aat/")
          .setNsPrefix("skos", "http://www.w3.org/2004/02/skos/core#");

  /** Five copies of museum-npg as N-Triples, against RIOT and DuckDB. */
  void lines() throws IOException, InterruptedException {
    Path file = copies(lab.real("museum-npg.nt"));
    Map<String, Lab.Run> runs = new LinkedHashMap<>();
    runs.put(RIOT, lab.riot(file));
    for (String kind : List.of(TYPED_STRONG, "fb", "types")) {
      runs.put(kind, lab.epitome("", "summarize --kind " + kind, file));
    }
    runs.put(SQL, lab.java(SqlTypes.class, file, lab.scratch().resolve("types.tsv")));
    Map<String, Sample> samples = notes.measure(runs);
    if (Long.parseLong(lab.printed())
        != requireNonNull(samples.get("types")).count("summaryTriples")) {
      throw new IOException("DuckDB found " + lab.printed() + " edges, which Epitome does not");
    }
    notes.compare(samples, RIOT);
    notes.compare(samples, SQL);
  }

  /** The same as Turtle: plain, in gzip and in bzip2. */
  void turtle() throws IOException, InterruptedException {
    for (Path file : turtleForms()) {
      Map<String, Lab.Run> runs = new LinkedHashMap<>();
      runs.put(RIOT, lab.riot(file));
      runs.put(String.valueOf(file.getFileName()), lab.epitome("", "summarize", file));
      notes.compare(notes.measure(runs), RIOT);
    }
  }

  /** Each form under {@link SerialShare}. The run with the median share counts. */
  void serialShares() throws IOException, InterruptedException {
    notes.header("file", "kind", "serial, % of the work", "of which reading under the lock");
    Path lines = copies(lab.real("museum-npg.nt"));
    serialShare(lines, TYPED_STRONG);
    serialShare(lines, "fb");
    for (Path file : turtleForms()) {
      serialShare(file, TYPED_STRONG);
    }
  }

  private void serialShare(Path file, String kind) throws IOException, InterruptedException {
    Path result = lab.scratch().resolve("shares");
    String agent = SerialShare.option(lab.scratch(), result);
    List<double[]> shares = new ArrayList<>();
    for (int repeat = 0; repeat < notes.repeats(); repeat++) {
      lab.epitomeWith(agent, "summarize --kind " + kind, file).once();
      shares.add(
          Stream.of(Files.readString(result).split(" ", 2))
              .mapToDouble(Double::parseDouble)
              .toArray());
    }
    shares.sort(Comparator.comparingDouble(both -> both[0]));
    double[] median = shares.get(shares.size() / 2);
    notes.row(String.valueOf(file.getFileName()), kind, 100 * median[0], 100 * median[1]);
  }

  /** The same triples in many small files and in one. */
  void smallFiles() throws IOException, InterruptedException {
    for (RDFFormat format : List.of(RDFFormat.RDFXML_PLAIN, RDFFormat.JSONLD11_PLAIN)) {
      String extension = format.equals(RDFFormat.RDFXML_PLAIN) ? "rdf" : "jsonld";
      Map<String, Lab.Run> runs = new LinkedHashMap<>();
      for (int files : List.of(2, SMALL_FILES)) {
        Path folder = folderOf(files, format, extension);
        runs.put(files + " ." + extension, lab.epitome("", "summarize", folder));
      }
      notes.compare(notes.measure(runs), "2 ." + extension);
    }
  }

  /** Ten triples of museum-npg for each small file. */
  private Path folderOf(int files, RDFFormat format, String extension) throws IOException {
    Path folder = lab.scratch().resolve(files + "-" + extension);
    if (!Files.exists(folder)) {
      Files.createDirectory(folder);
      Graph museum = museum();
      List<Triple> triples =
          museum.stream()
              .map(Triple::getSubject)
              .distinct()
              .flatMap(subject -> museum.stream(subject, null, null))
              .limit(10L * SMALL_FILES)
              .toList();
      int each = triples.size() / files;
      for (int i = 0; i < files; i++) {
        Graph part = GraphMemFactory.createDefaultGraph();
        part.getPrefixMapping().setNsPrefixes(PREFIXES);
        triples.subList(i * each, (i + 1) * each).forEach(part::add);
        write(part, format, folder.resolve(i + "." + extension));
      }
    }
    return folder;
  }

  private Graph museum() throws IOException {
    return RDFParser.source(lab.real("museum-npg.nt")).checking(false).toGraph();
  }

  private static void write(Graph graph, RDFFormat format, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      RDFDataMgr.write(out, graph, format);
    }
  }

  private List<Path> turtleForms() throws IOException, InterruptedException {
    Path one = lab.scratch().resolve("museum-npg.ttl");
    if (!Files.exists(one)) {
      Graph museum = museum();
      museum.getPrefixMapping().setNsPrefixes(PREFIXES);
      write(museum, RDFFormat.TURTLE_BLOCKS, one);
    }
    Path plain = copies(one);
    return List.of(plain, packed(plain, "gzip", ".gz"), packed(plain, "lbzip2", ".bz2"));
  }

  /** In each copy the museum's own IRIs have another host. */
  private Path copies(Path one) throws IOException {
    Path all = lab.scratch().resolve(COPIES + "-" + one.getFileName());
    if (!Files.exists(all)) {
      try (Writer out = Files.newBufferedWriter(all, ISO_8859_1)) {
        for (int copy = 0; copy < COPIES; copy++) {
          try (BufferedReader in = Files.newBufferedReader(one, ISO_8859_1)) {
            for (String line; (line = in.readLine()) != null; ) {
              out.append(line.replace(HOST, HOST.replace("data", "data" + copy))).append('\n');
            }
          }
        }
      }
    }
    return all;
  }

  private static Path packed(Path plain, String program, String extension)
      throws IOException, InterruptedException {
    Path packed = plain.resolveSibling(plain.getFileName() + extension);
    if (!Files.exists(packed)
        && new ProcessBuilder(program, "-k", plain.toString()).inheritIO().start().waitFor() != 0) {
      throw new IOException(program + " failed on " + plain);
    }
    return packed;
  }
}

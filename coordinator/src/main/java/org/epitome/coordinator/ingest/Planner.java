package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.Storage;

/** Divides the input among mappers: large files of lines are cut, and small files combined. */
final class Planner {
  static final long LEAST_WEIGHT = 32 << 20;
  private static final long MOST_WEIGHT = 512 << 20;
  private static final Pattern PACKED =
      Pattern.compile("(?is).*\\.(t?gz|gzip|bgz|t?bz2?|bzip2|t?xz|t?zst|zstd|zip)");
  private static final Pattern TERSE =
      Pattern.compile("(?is).*\\.(ttl|turtle|trig|n3|jsonld)(\\.\\w+)?");

  private final Configuration settings;
  private final ReadOptions options;
  private final long target;
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<Piece> open = new ArrayList<>();
  private long openWeight;

  private Planner(Configuration settings, ReadOptions options, long target) {
    this.settings = settings;
    this.options = options;
    this.target = target;
  }

  /** Keeps the order of the input, and aims at no fewer assignments than {@code mappers}. */
  static List<Assignment> plan(
      List<RdfFile> files, ReadOptions options, Configuration settings, int mappers)
      throws IOException {
    long[] sizes = new long[files.size()];
    long weight = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = files.get(i).location().size();
      weight += sizes[i] * expansion(files.get(i));
    }
    long fitting = Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, weight / mappers + 1));
    long target = Math.max(1, settings.getLongBytes(FileInputFormat.SPLIT_MAXSIZE, fitting));
    Planner planner = new Planner(settings, options, target);
    for (int i = 0; i < sizes.length; i++) {
      planner.addFile(files.get(i), sizes[i]);
    }
    planner.closeAssignment();
    return planner.assignments;
  }

  /** A guess at how much larger a file would be as plain N-Triples. */
  private static long expansion(RdfFile file) {
    String name = file.location().name();
    return (PACKED.matcher(name).matches() ? 16L : 1L) * (TERSE.matcher(name).matches() ? 3 : 1);
  }

  private void addFile(RdfFile file, long size) throws IOException {
    long expansion = expansion(file);
    long length = Math.max(1, target / expansion);
    Optional<Syntax> syntax = size > length ? syntaxIfSplittable(file) : Optional.empty();
    if (syntax.isEmpty()) {
      add(Piece.of(file, null), size * expansion);
      return;
    }
    for (long start = 0; start < size; start += length) {
      Piece.Range range = new Piece.Range(syntax.get(), start, Math.min(length, size - start));
      add(Piece.of(file, range), range.length() * expansion);
    }
  }

  private Optional<Syntax> syntaxIfSplittable(RdfFile file) throws IOException {
    if (file.location().name().contains(":")) {
      return Optional.empty(); // Hadoop cannot open it.
    }
    // Hadoop's line reader believes the name, so the content must agree with it. A site's
    // own codecs are left out, since their classes need not be here.
    CompressionCodec codec =
        new CompressionCodecFactory(new Configuration(false))
            .getCodec(PieceReader.hadoopPath(file.location()));
    return file.splittable(options)
        .filter(found -> found.bzip2() ? codec instanceof BZip2Codec : codec == null)
        .map(RdfFile.Splittable::syntax);
  }

  private void add(Piece piece, long weight) throws IOException {
    if (openWeight + weight > target) {
      closeAssignment();
    }
    open.add(piece);
    openWeight += weight;
  }

  private void closeAssignment() throws IOException {
    if (!open.isEmpty()) {
      assignments.add(
          new Assignment(assignments.size(), List.copyOf(open), openWeight, hosts(open.get(0))));
    }
    open.clear();
    openWeight = 0;
  }

  private List<String> hosts(Piece piece) throws IOException {
    if (new Storage(() -> settings).locate(piece.address()) instanceof HadoopLocation file) {
      long start = piece.range() == null ? 0 : piece.range().start();
      BlockLocation[] blocks = file.system().getFileBlockLocations(file.path(), start, 1);
      return blocks.length == 0 ? List.of() : List.of(blocks[0].getHosts());
    }
    return List.of();
  }
}

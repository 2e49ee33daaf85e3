package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.turtle.Passage;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.Storage;

/**
 * Divides the input among mappers: large files of lines or Turtle are cut, and small files
 * combined.
 */
final class Planner {
  static final long LEAST_WEIGHT = 32 << 20;
  private static final long MOST_WEIGHT = 512 << 20;
  private static final Pattern PACKED =
      Pattern.compile("(?is).*\\.(t?gz|gzip|bgz|t?bz2?|bzip2|t?xz|t?zst|zstd|zip)");
  private static final Pattern TERSE =
      Pattern.compile("(?is).*\\.(ttl|turtle|trig|n3|jsonld)(\\.\\w+)?");

  /** A file that is more than so many mappers' shares, and goes to one, gets a warning. */
  private static final int TOO_MANY_SHARES = 2;

  private static final String CANNOT_BE_CUT =
      " cannot be cut, so one mapper reads all of it. N-Triples, N-Quads, Turtle and TriG in UTF-8"
          + " are cut if they are plain or in bzip2, and in no archive: repack it, as in"
          + " `gzip -dc dump.ttl.gz | lbzip2 > dump.ttl.bz2`, or give it as several files";

  private final Configuration settings;
  private final Findings findings;
  private final ReadOptions options;
  private final long target;
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<Piece> open = new ArrayList<>();
  private long openWeight;

  private Planner(Configuration settings, GraphSource source, long target) {
    this.settings = settings;
    this.options = source.options();
    this.findings = source.findings();
    this.target = target;
  }

  /** Keeps the order of the input, and aims at no fewer assignments than {@code mappers}. */
  static List<Assignment> plan(GraphSource source, Configuration settings, int mappers)
      throws IOException {
    List<RdfFile> files = source.files();
    long[] sizes = new long[files.size()];
    long weight = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = files.get(i).location().size();
      weight += sizes[i] * expansion(files.get(i));
    }
    long fitting = Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, weight / mappers + 1));
    long target = Math.max(1, settings.getLongBytes(FileInputFormat.SPLIT_MAXSIZE, fitting));
    Planner planner = new Planner(settings, source, target);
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
    RdfFile.Splittable kind = size > length ? file.splittable(options).orElse(null) : null;
    if (kind == null) {
      if (size > TOO_MANY_SHARES * length) {
        findings.note(file.name() + CANNOT_BE_CUT);
      }
      add(Piece.of(file, null), size * expansion);
      return;
    }
    for (long start = 0; start < size; start += length) {
      Passage before =
          start == 0 && kind.head() != null ? Passage.start(options.base()) : kind.head();
      Piece.Range range = new Piece.Range(kind, start, Math.min(length, size - start), before);
      add(Piece.of(file, range), range.length() * expansion);
    }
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

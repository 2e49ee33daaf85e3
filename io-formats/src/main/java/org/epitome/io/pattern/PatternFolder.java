package org.epitome.io.pattern;

import com.google.common.primitives.Longs;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.result.LineWriter;
import org.epitome.io.result.TableReader;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermSlice;

/** A folder of mined patterns, which {@code docs/mining.md} describes. */
public final class PatternFolder {
  public static final String MATCHES = "matches.tsv";

  public static final Manifest<PatternSet> PATTERNS =
      new Manifest<>("patterns.json", "epitome-patterns", 1, "mine", PatternSet.class);
  public static final Manifest<SearchStats> STATS =
      new Manifest<>("stats.json", "epitome-mining-stats", 1, "mine", SearchStats.class);
  public static final Manifest<Inventory> INVENTORY =
      new Manifest<>("inventory.json", "epitome-inventory", 1, "mine", Inventory.class);

  /** What newly mined patterns may replace. */
  public static final OutputKind KIND =
      PATTERNS.kind("(stats|inventory)\\.json|matches\\.tsv|report\\.html");

  private static final List<String> COLUMNS = List.of("pattern", "node", "term");

  /** Takes the members of the match sets, in any order. */
  public interface MatchSink {
    /**
     * Tells that a node of a pattern, both by index, matches a term that is valid during the call.
     */
    void match(int pattern, int node, TermSlice term);
  }

  private final StoredFolder<PatternSet> folder;
  private final List<MatchedPattern> patterns;

  private PatternFolder(StoredFolder<PatternSet> folder) {
    this.folder = folder;
    patterns = set().patterns().stream().map(PatternSet.Ranked::matched).toList();
  }

  /** Reads the patterns, but not their matches. */
  public static PatternFolder open(Location folder) throws IOException {
    return new PatternFolder(PATTERNS.open(folder));
  }

  public Location folder() {
    return folder.location();
  }

  public PatternSet set() {
    return folder.content();
  }

  /** The most informative first. */
  public List<MatchedPattern> patterns() {
    return patterns;
  }

  /** That of the graph the patterns were mined from. */
  public Hash128 fingerprint() {
    return set().graph().fingerprint();
  }

  /** Reads what the graph has. Early folders do not say. */
  public Optional<Inventory> inventory() throws IOException {
    Location file = folder.file(INVENTORY.file());
    if (!file.exists()) {
      return Optional.empty();
    }
    Inventory inventory = INVENTORY.open(folder()).content();
    if (!inventory.fingerprint().equals(fingerprint())) {
      throw new InputException(file + ": damaged: it is of another graph than the patterns");
    }
    return Optional.of(inventory);
  }

  /** The d of d-matching. */
  public int depth() {
    return set().options().d();
  }

  /** Whether literals were nodes. */
  public boolean withLiterals() {
    return set().options().withLiterals();
  }

  /** The IRIs of the properties that gave labels besides rdf:type. */
  public List<String> typeProperties() {
    return set().options().typeProperties();
  }

  /** Whether {@link #readMatches} has anything to read. */
  public boolean hasMatches() {
    return set().options().extents();
  }

  /** The members of all match sets, each counted once for each set. */
  public long matchCount() {
    return patterns.stream().flatMap(each -> each.nodeMatches().stream()).mapToLong(n -> n).sum();
  }

  public static void writeHeader(LineWriter matches) throws IOException {
    matches.text(String.join("\t", COLUMNS)).put('\n');
  }

  public static void writeMatch(LineWriter matches, int pattern, int node, TermSlice term)
      throws IOException {
    matches.count(pattern).put('\t').count(node).put('\t').term(term).put('\n');
  }

  /** Reads the complete match set of every pattern node, and fails if any member is missing. */
  public void readMatches(MatchSink sink) throws IOException {
    if (!hasMatches()) {
      throw new InputException(folder() + " has no " + MATCHES + "; mine again with --extents");
    }
    long[][] missing =
        patterns.stream().map(each -> Longs.toArray(each.nodeMatches())).toArray(long[][]::new);
    TermSlice term = new TermSlice();
    try (TableReader row = new TableReader(folder, MATCHES, matchCount(), COLUMNS)) {
      while (row.next()) {
        long pattern = row.number(0);
        long node = row.number(1);
        if (Math.min(pattern, node) < 0
            || pattern >= missing.length
            || node >= missing[(int) pattern].length
            || missing[(int) pattern][(int) node]-- == 0) {
          throw row.damaged();
        }
        sink.match((int) pattern, (int) node, row.term(2, term));
      }
    }
  }

  /** The error for matches that do not fit the data that was mined. */
  public InputException damagedMatches(String reason) {
    return new InputException(folder().child(MATCHES) + ": damaged: " + reason);
  }
}

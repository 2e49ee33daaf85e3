package org.epitome.io.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.result.ResultLines;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermSlice;

/**
 * A folder of mined patterns, which {@code docs/mining.md} describes.
 *
 * @param fingerprint that of the graph the patterns were mined from
 * @param depth the d of d-matching
 * @param withLiterals whether literals were nodes
 * @param typeProperties the IRIs of the properties that gave labels besides rdf:type
 * @param hasMatches whether {@link #readMatches} has anything to read
 */
public record PatternFolder(
    Location folder,
    Hash128 fingerprint,
    int depth,
    boolean withLiterals,
    List<String> typeProperties,
    boolean hasMatches,
    List<MatchedPattern> patterns) {

  public static final String PATTERNS = "patterns.json";
  public static final String STATS = "stats.json";
  public static final String MATCHES = "matches.tsv";
  public static final String MATCHES_HEADER = "pattern\tnode\tterm";

  private static final String FORMAT = "epitome-patterns";
  private static final int VERSION = 1;
  private static final int MOST_DIGITS = 9;

  /** What newly mined patterns may replace. */
  public static final OutputKind KIND =
      OutputKind.folder(PATTERNS, FORMAT, "stats\\.json|(matches|rejected)\\.tsv|report\\.html");

  /** Takes the members of the match sets, in any order. */
  public interface MatchSink {
    /**
     * Tells that a node of a pattern, both by index, matches a term that is valid during the call.
     */
    void match(int pattern, int node, TermSlice term);
  }

  /** The first fields of {@value #PATTERNS}. */
  public static JsonObject newPatterns() {
    return JsonFile.header(FORMAT, VERSION);
  }

  /** The first fields of {@value #STATS}. */
  public static JsonObject newStats() {
    return JsonFile.header("epitome-mining-stats", VERSION);
  }

  public static boolean isAt(Location folder) throws IOException {
    return folder.isFolder() && JsonFile.hasFormat(folder.child(PATTERNS), FORMAT);
  }

  /** The whole of {@value #PATTERNS}. */
  public static JsonObject readJson(Location folder) throws IOException {
    return JsonFile.read(folder.child(PATTERNS), FORMAT, VERSION);
  }

  public static PatternFolder open(Location folder) throws IOException {
    JsonObject json = readJson(folder);
    try {
      JsonElement options = PatternJson.field(json, "options");
      return new PatternFolder(
          folder,
          Hash128.fromHex(PatternJson.field(json, "fingerprint").getAsString()),
          PatternJson.field(options, "d").getAsInt(),
          PatternJson.field(options, "withLiterals").getAsBoolean(),
          PatternJson.list(PatternJson.field(options, "typeProperties"), JsonElement::getAsString),
          PatternJson.field(options, "extents").getAsBoolean(),
          PatternJson.list(PatternJson.field(json, "patterns"), PatternJson::matched));
    } catch (IllegalArgumentException
        | IllegalStateException
        | IndexOutOfBoundsException
        | UnsupportedOperationException e) {
      throw new InputException(folder.child(PATTERNS) + ": damaged: " + e.getMessage(), e);
    }
  }

  /** Reads the complete match set of every pattern node, and fails if any member is missing. */
  public void readMatches(MatchSink sink) throws IOException {
    if (!hasMatches) {
      throw new InputException(folder + " has no " + MATCHES + "; mine again with --extents");
    }
    int[] nodeCounts = patterns.stream().mapToInt(each -> each.nodeMatches().size()).toArray();
    byte[] header = MATCHES_HEADER.getBytes(UTF_8);
    TermSlice term = new TermSlice();
    ResultLines.read(
        folder.child(MATCHES),
        matchCount() + 1,
        PATTERNS,
        (bytes, from, to) -> {
          int first = ResultLines.indexOf(bytes, from, to, '\t');
          int second = first < 0 ? -1 : ResultLines.indexOf(bytes, first + 1, to, '\t');
          int pattern = number(bytes, from, first);
          int node = number(bytes, first + 1, second);
          if (pattern >= nodeCounts.length || node >= nodeCounts[pattern] || second + 1 == to) {
            return Arrays.equals(bytes, from, to, header, 0, header.length);
          }
          if (!ResultLines.isTerm(term.set(bytes, second + 1, to))) {
            return false;
          }
          sink.match(pattern, node, term);
          return true;
        });
  }

  /** The members of all match sets, each counted once for each set. */
  public long matchCount() {
    return patterns.stream().flatMap(each -> each.nodeMatches().stream()).mapToLong(n -> n).sum();
  }

  /** The largest int if the bytes are not a few digits. */
  private static int number(byte[] bytes, int from, int to) {
    if (to <= from || to - from > MOST_DIGITS) {
      return Integer.MAX_VALUE;
    }
    int number = 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return Integer.MAX_VALUE;
      }
      number = 10 * number + bytes[at] - '0';
    }
    return number;
  }
}

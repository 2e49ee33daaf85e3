package org.epitome.io.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.epitome.io.result.Parts;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Hash128;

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
  private static final Pattern MATCH = Pattern.compile("(\\d{1,9})\t(\\d{1,9})\t([^\t]+)");

  /** What newly mined patterns may replace. */
  public static final OutputKind KIND =
      OutputKind.folder(PATTERNS, FORMAT, "stats\\.json|(matches|rejected)\\.tsv|report\\.html");

  /** Takes the members of the match sets, in any order. */
  public interface MatchSink {
    /** Tells that a node of a pattern, both by index, matches a canonical N-Triples term. */
    void match(int pattern, int node, String term);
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
    long missing = 0;
    for (MatchedPattern pattern : patterns) {
      missing += pattern.nodeMatches().stream().mapToLong(Long::longValue).sum();
    }
    for (Location part : Parts.files(folder.child(MATCHES))) {
      try (BufferedReader lines = new BufferedReader(new InputStreamReader(part.open(), UTF_8))) {
        missing -= readPart(part, lines, sink);
      } catch (IOException e) {
        throw InputException.describe(part, e);
      }
    }
    if (missing != 0) {
      throw new InputException(
          folder.child(MATCHES) + ": damaged: its length is not what " + PATTERNS + " says");
    }
  }

  private long readPart(Location part, BufferedReader lines, MatchSink sink) throws IOException {
    long matches = 0;
    long number = 1;
    Matcher cells = MATCH.matcher("");
    for (String line; (line = lines.readLine()) != null; number++) {
      if (number == 1 && line.equals(MATCHES_HEADER)) {
        continue;
      }
      int pattern = cells.reset(line).matches() ? Integer.parseInt(cells.group(1)) : -1;
      if (pattern < 0
          || pattern >= patterns.size()
          || Integer.parseInt(cells.group(2)) >= patterns.get(pattern).nodeMatches().size()) {
        throw new InputException(part + ":" + number + ": not a pattern, a node and a term");
      }
      sink.match(pattern, Integer.parseInt(cells.group(2)), cells.group(3));
      matches++;
    }
    return matches;
  }
}

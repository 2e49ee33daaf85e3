package org.epitome.io.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.label.LabelFiles;
import org.epitome.io.label.TermLabels;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.result.LineWriter;
import org.epitome.io.result.Parts;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;

/** The profile in a summary's folder. Its manifest has a version of its own. */
public final class ProfileFolder {
  public static final Manifest<ProfileStats> STATS =
      new Manifest<>("profile.json", "epitome-profile", 1, "summarize", ProfileStats.class);

  /** Follows the name of a summary that has no profile. */
  public static final String MISSING =
      "has no profile by class, since an earlier release or --no-profile made it; summarize again"
          + " to get exact counts by class, labels, oddities, and shapes with thresholds";

  private ProfileFolder() {}

  /** Reads a summary's whole profile, if it has one. */
  public static Optional<Profile> read(SummaryFolder summary) throws IOException {
    Optional<StoredFolder<ProfileStats>> folder = open(summary);
    return folder.isPresent() ? Optional.of(ProfileReader.read(folder.get())) : Optional.empty();
  }

  /** Reads it, or says what a new run would add. */
  public static Profile require(SummaryFolder summary) throws IOException {
    return read(summary).orElseThrow(() -> new InputException(summary + " " + MISSING));
  }

  /** Reads the manifest alone. */
  public static Optional<ProfileStats> stats(SummaryFolder summary) throws IOException {
    return open(summary).map(StoredFolder::content);
  }

  private static Optional<StoredFolder<ProfileStats>> open(SummaryFolder summary)
      throws IOException {
    Location manifest = summary.file(STATS.file());
    if (!manifest.exists()) {
      return Optional.empty();
    }
    StoredFolder<ProfileStats> folder = STATS.open(manifest.parent());
    if (!folder.content().fingerprint().equals(summary.stats().graph().fingerprint())) {
      throw new InputException(manifest + ": damaged: it is of another graph than the summary");
    }
    return Optional.of(folder);
  }

  /**
   * Writes the table of labels from the user's files: those for the terms that the job has written,
   * where the graph has none in as good a language.
   *
   * @return its number of rows
   */
  public static long writeLabels(Location folder, LabelFiles given) throws IOException {
    Map<String, String> better = given.isEmpty() ? Map.of() : betterLabels(folder, given);
    try (LineWriter table = new LineWriter(folder.child(ProfileTable.LABELS.file()).create())) {
      ProfileTable.LABELS.writeHeader(table);
      for (Map.Entry<String, String> label : better.entrySet()) {
        table.text(label.getKey()).put('\t').text(label.getValue()).put('\n');
      }
    }
    return better.size();
  }

  private static Map<String, String> betterLabels(Location folder, LabelFiles given)
      throws IOException {
    List<String> terms = new ArrayList<>();
    Map<String, String> own = new HashMap<>();
    Location table = folder.child(ProfileTable.TERMS.file());
    try (BufferedReader rows =
        new BufferedReader(new InputStreamReader(Parts.open(table), UTF_8))) {
      rows.lines()
          .skip(1)
          .map(row -> row.split("\t", -1))
          .forEach(
              cells -> {
                terms.add(cells[1]);
                if (!cells[2].isEmpty()) {
                  own.put(cells[1], cells[2]);
                }
              });
    }
    return given.betterThan(new TermLabels(own), terms);
  }
}

package org.epitome.io.profile;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.result.LineWriter;
import org.epitome.io.result.TableReader;

/** The tables of a profile, which {@code docs/formats.md} describes. */
public enum ProfileTable {
  TERMS("number term label"),
  GROUPS("group nodes subjects examples " + GroupTrait.COLUMNS),
  PROPERTIES(
      "group property subjects triples leastValues mostValues severalValued severalExamples"
          + " lackingExamples"),
  VALUES("group property objectGroup triples blank least greatest examples"),
  SUBCLASSES("subclass property superclass"),
  LABELS("term label");

  /** Those that the job writes in parts. */
  public static final List<ProfileTable> OF_SHARDS =
      List.of(TERMS, GROUPS, PROPERTIES, VALUES, SUBCLASSES);

  private final String columns;

  ProfileTable(String columns) {
    this.columns = columns;
  }

  public String file() {
    return "profile-" + name().toLowerCase(Locale.ROOT) + ".tsv";
  }

  public void writeHeader(LineWriter table) throws IOException {
    table.text(columns.replace(' ', '\t')).put('\n');
  }

  TableReader open(StoredFolder<ProfileStats> folder, long rows) throws IOException {
    return new TableReader(folder, file(), rows, List.of(columns.split(" ", -1)));
  }
}

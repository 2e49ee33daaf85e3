package org.epitome.io.profile;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epitome.io.InputException;
import org.epitome.io.label.TermLabels;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.result.TableReader;
import org.epitome.io.term.TermSlice;

/** Reads a profile's tables into memory. */
final class ProfileReader {
  private static final String[] NO_TERMS = {};

  private final StoredFolder<ProfileStats> folder;
  private final ProfileStats.RowCounts rows;
  private final Long2ObjectMap<String> terms = new Long2ObjectOpenHashMap<>();
  private final Map<String, String> labels = new HashMap<>();
  private final List<NodeGroup> groups = new ArrayList<>();
  private final List<List<PropertyProfile>> uses = new ArrayList<>();
  private final LongArrayList numbers = new LongArrayList();

  private ProfileReader(StoredFolder<ProfileStats> folder) {
    this.folder = folder;
    this.rows = folder.content().rows();
  }

  static Profile read(StoredFolder<ProfileStats> folder) throws IOException {
    ProfileReader reader = new ProfileReader(folder);
    reader.readTerms();
    reader.readGroups();
    reader.readUses();
    return new Profile(
        folder.content(),
        reader.groups,
        reader.uses,
        reader.readSubclasses(),
        new TermLabels(Collections.unmodifiableMap(reader.labels)));
  }

  private void readTerms() throws IOException {
    try (TableReader row = ProfileTable.TERMS.open(folder, rows.terms())) {
      while (row.next()) {
        String term = row.term(1, new TermSlice()).toString();
        terms.put(row.number(0), term);
        addLabel(term, row, 2);
      }
    }
    try (TableReader row = ProfileTable.LABELS.open(folder, rows.labels())) {
      while (row.next()) {
        addLabel(row.text(0), row, 1);
      }
    }
  }

  private void addLabel(String term, TableReader row, int column) throws InputException {
    String label = row.text(column);
    if (label.startsWith("\"") && label.lastIndexOf('"') > 0) {
      labels.put(term, label);
    } else if (!label.isEmpty()) {
      throw row.damaged();
    }
  }

  private void readGroups() throws IOException {
    Map<String, NodeGroup.Sort> sorts = new HashMap<>();
    for (NodeGroup.Sort sort : NodeGroup.Sort.values()) {
      sorts.put(sort.name().toLowerCase(Locale.ROOT), sort);
    }
    try (TableReader row = ProfileTable.GROUPS.open(folder, rows.groups())) {
      while (row.next()) {
        NodeGroup.Sort sort = sorts.get(row.text(4));
        if (sort == null || row.number(0) != groups.size()) {
          throw row.damaged();
        }
        String[] pairs = pairs(row, 5);
        List<NodeGroup.Typing> types = new ArrayList<>();
        Set<String> classes = new LinkedHashSet<>();
        for (int at = 0; at < pairs.length; at += 2) {
          types.add(new NodeGroup.Typing(pairs[at], pairs[at + 1]));
          classes.add(pairs[at + 1]);
        }
        groups.add(
            new NodeGroup(
                groups.size(),
                sort,
                count(row, 1),
                count(row, 2),
                List.copyOf(types),
                List.copyOf(classes),
                row.text(6),
                row.text(7),
                row.text(8),
                List.of(terms(row, 3))));
        uses.add(new ArrayList<>());
      }
    }
  }

  /** The values of a group and property follow one another, and add up to its triples. */
  private void readUses() throws IOException {
    try (TableReader row = ProfileTable.PROPERTIES.open(folder, rows.properties());
        TableReader value = ProfileTable.VALUES.open(folder, rows.values())) {
      while (row.next()) {
        List<ValueProfile> values = new ArrayList<>(1);
        for (long left = count(row, 3); left != 0; ) {
          if (!value.next()) {
            throw row.damaged();
          }
          left -= count(value, 3);
          if (left < 0 || value.number(0) != row.number(0) || value.number(1) != row.number(1)) {
            throw value.damaged();
          }
          values.add(values(value));
        }
        uses.get(group(row, 0).number())
            .add(
                new PropertyProfile(
                    term(row, row.number(1)),
                    count(row, 2),
                    count(row, 3),
                    count(row, 4),
                    count(row, 5),
                    count(row, 6),
                    List.of(terms(row, 7)),
                    List.of(terms(row, 8)),
                    values));
      }
      if (value.next()) {
        throw value.damaged();
      }
    }
  }

  private ValueProfile values(TableReader row) throws InputException {
    String[] pairs = pairs(row, 7);
    ValueProfile.Example[] examples = new ValueProfile.Example[pairs.length / 2];
    for (int i = 0; i < examples.length; i++) {
      examples[i] = new ValueProfile.Example(pairs[2 * i], pairs[2 * i + 1]);
    }
    Optional<ValueProfile.Range> range =
        row.number(5) == TableReader.ABSENT
            ? Optional.empty()
            : Optional.of(
                new ValueProfile.Range(term(row, row.number(5)), term(row, row.number(6))));
    return new ValueProfile(group(row, 2), count(row, 3), count(row, 4), range, List.of(examples));
  }

  private List<SubclassLink> readSubclasses() throws IOException {
    List<SubclassLink> links = new ArrayList<>();
    try (TableReader row = ProfileTable.SUBCLASSES.open(folder, rows.subclasses())) {
      while (row.next()) {
        links.add(
            new SubclassLink(
                term(row, row.number(0)), term(row, row.number(1)), term(row, row.number(2))));
      }
    }
    return links;
  }

  private static long count(TableReader row, int column) throws InputException {
    long count = row.number(column);
    if (count == TableReader.ABSENT) {
      throw row.damaged();
    }
    return count;
  }

  private NodeGroup group(TableReader row, int column) throws InputException {
    long number = count(row, column);
    if (number >= groups.size()) {
      throw row.damaged();
    }
    return groups.get((int) number);
  }

  private String term(TableReader row, long number) throws InputException {
    String term = terms.get(number);
    if (term == null) {
      throw row.damaged();
    }
    return term;
  }

  private String[] terms(TableReader row, int column) throws InputException {
    row.numbers(column, numbers);
    String[] found = numbers.isEmpty() ? NO_TERMS : new String[numbers.size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = term(row, numbers.getLong(i));
    }
    return found;
  }

  private String[] pairs(TableReader row, int column) throws InputException {
    String[] found = terms(row, column);
    if (found.length % 2 != 0) {
      throw row.damaged();
    }
    return found;
  }
}

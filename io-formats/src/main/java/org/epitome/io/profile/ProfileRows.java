package org.epitome.io.profile;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.epitome.io.result.LineWriter;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermSlice;

/**
 * Writes rows of a profile's tables into memory. Terms are given by number, and groups come in
 * ascending order.
 */
public final class ProfileRows {
  /** In place of a term's number. */
  public static final long NONE = -1;

  /** The stored form of a group's {@link PropertyProfile}. */
  public record Use(
      long property,
      long subjects,
      long triples,
      long leastValues,
      long mostValues,
      long severalValued,
      long[] severalExamples,
      long[] lackingExamples,
      List<Values> values) {}

  /** That of a {@link ValueProfile}. The examples are subjects and values in turn. */
  public record Values(
      int objectGroup, long triples, long blank, long least, long greatest, long[] examples) {}

  private final Map<String, ByteArrayOutputStream> buffers = new TreeMap<>();
  private final LineWriter groups = open(ProfileTable.GROUPS);
  private final LineWriter properties = open(ProfileTable.PROPERTIES);
  private final LineWriter values = open(ProfileTable.VALUES);
  private final LineWriter subclasses = open(ProfileTable.SUBCLASSES);
  private final LongConsumer named;

  /** Tells {@code named} of each node that a row names, but for the classes of a group. */
  public ProfileRows(LongConsumer named) {
    this.named = named;
  }

  private LineWriter open(ProfileTable table) {
    return new LineWriter(buffers.computeIfAbsent(table.file(), f -> new ByteArrayOutputStream()));
  }

  /** Writes a row of the table of terms. */
  public static void term(LineWriter table, long number, TermSlice term, Optional<String> label)
      throws IOException {
    table.count(number).put('\t').term(term).put('\t');
    if (label.isPresent()) {
      table.text(LiteralParts.shortened(label.get()));
    }
    table.put('\n');
  }

  /** Takes a {@link GroupTrait}. */
  public void group(long group, long nodes, long subjects, long[] examples, String trait)
      throws IOException {
    groups.count(group).put('\t').count(nodes).put('\t').count(subjects).put('\t');
    nodes(groups, examples, ' ').put('\t').text(trait).put('\n');
  }

  public void use(long group, Use use) throws IOException {
    properties.count(group).put('\t').count(use.property).put('\t');
    properties.count(use.subjects).put('\t').count(use.triples).put('\t');
    properties.count(use.leastValues).put('\t').count(use.mostValues).put('\t');
    properties.count(use.severalValued).put('\t');
    nodes(properties, use.severalExamples, ' ').put('\t');
    nodes(properties, use.lackingExamples, ' ').put('\n');
    for (Values row : use.values) {
      values.count(group).put('\t').count(use.property).put('\t').count(row.objectGroup).put('\t');
      values.count(row.triples).put('\t').count(row.blank).put('\t');
      node(values, row.least).put('\t');
      node(values, row.greatest).put('\t');
      nodes(values, row.examples, ':').put('\n');
    }
  }

  public void subclass(long subclass, long property, long superclass) throws IOException {
    node(subclasses, subclass).put('\t').count(property).put('\t');
    node(subclasses, superclass).put('\n');
  }

  private LineWriter node(LineWriter table, long number) throws IOException {
    if (number == NONE) {
      return table;
    }
    named.accept(number);
    return table.count(number);
  }

  /** Puts {@code inPairs} between the nodes of a pair, and a space between pairs. */
  private LineWriter nodes(LineWriter table, long[] numbers, char inPairs) throws IOException {
    for (int i = 0; i < numbers.length; i++) {
      if (i > 0) {
        table.put(i % 2 == 1 ? inPairs : ' ');
      }
      node(table, numbers[i]);
    }
    return table;
  }

  /** The bytes of the rows, by file. */
  public Map<String, byte[]> finish() throws IOException {
    for (LineWriter table : List.of(groups, properties, values, subclasses)) {
      table.close();
    }
    Map<String, byte[]> tables = new TreeMap<>();
    buffers.forEach((file, rows) -> tables.put(file, rows.toByteArray()));
    return tables;
  }
}

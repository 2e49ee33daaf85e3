package org.epitome.report.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.Diagram;

/** The lines of text of a still picture: boxes with rows, and arrows between them by index. */
record Figure(List<Node> nodes, List<Arrow> arrows, String caption) {
  private static final int MOST_ROWS = 10;
  private static final int MOST_LABELS = 3;
  private static final int ARROWS_PER_BOX = 2;
  private static final int LONGEST_TEXT = 60;

  record Node(String title, String subtitle, boolean typed, List<Row> rows) {}

  record Row(String name, String value) {}

  record Arrow(int from, int to, List<String> labels) {}

  private record Pair(int from, int to) {}

  /** The largest blocks of so many; or schema nodes, if there is no block to show. */
  static Figure ofSummary(Diagram diagram, int top, long blocks) {
    int withBox = (int) diagram.boxes().stream().filter(box -> box.size() > 0).count();
    int shown = Math.min(top, withBox > 0 ? withBox : diagram.boxes().size());
    String caption =
        withBox > 0 && shown < blocks
            ? String.format(
                Locale.ROOT,
                "The %,d largest blocks; %,d smaller ones are left out.",
                shown,
                blocks - shown)
            : "";
    Figure figure = new Figure(new ArrayList<>(), new ArrayList<>(), caption);
    figure.add(diagram.boxes(), shown, ARROWS_PER_BOX * (shown + 2), "");
    return figure;
  }

  static Figure ofPatterns(List<Diagram> patterns) {
    Figure figure = new Figure(new ArrayList<>(), new ArrayList<>(), "");
    for (int i = 0; i < patterns.size(); i++) {
      List<Box> boxes = patterns.get(i).boxes();
      figure.add(boxes, boxes.size(), Integer.MAX_VALUE, "pattern " + (i + 1));
    }
    return figure;
  }

  private void add(List<Box> boxes, int shown, int mostArrows, String note) {
    int first = nodes.size();
    Map<Pair, List<String>> drawn = heaviestPairs(boxes, shown, mostArrows);
    for (int from = 0; from < shown; from++) {
      Box box = boxes.get(from);
      List<Row> rows = new ArrayList<>();
      for (Box.Field field : box.fields()) {
        Set<String> values =
            new LinkedHashSet<>(field.value().isEmpty() ? List.of() : List.of(field.value()));
        for (Box.Link link : field.links()) {
          List<String> labels = drawn.get(new Pair(from, link.box()));
          if (labels != null) {
            labels.add(
                plain(field.name())
                    + (link.triples() == Box.UNKNOWN ? "" : " " + number(link.triples())));
          } else if (values.isEmpty()) {
            values.add("→ " + boxes.get(link.box()).name().split(", ", 2)[0]);
          }
        }
        if (!values.isEmpty()) {
          rows.add(
              new Row(plain(field.name()), plain(values.iterator().next()) + figures(field, box)));
        }
      }
      String size =
          box.size() == 0
              ? "schema node"
              : number(box.size()) + (box.size() == 1 ? " node" : " nodes");
      String subtitle =
          Stream.of(size, box.note(), note)
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(" · "));
      nodes.add(
          new Node(
              plain(box.name()),
              subtitle,
              !box.note().equals("untyped"),
              cut(rows, MOST_ROWS, more -> new Row(more + " more properties", ""))));
    }
    drawn.forEach(
        (pair, labels) ->
            arrows.add(
                new Arrow(
                    first + pair.from(),
                    first + pair.to(),
                    cut(labels, MOST_LABELS, more -> "and " + more + " more"))));
  }

  /** Each with an empty list for its labels. */
  private static Map<Pair, List<String>> heaviestPairs(List<Box> boxes, int shown, int most) {
    Map<Pair, Long> weights = new LinkedHashMap<>();
    for (int from = 0; from < shown; from++) {
      for (Box.Field field : boxes.get(from).fields()) {
        for (Box.Link link : field.links()) {
          if (link.box() < shown) {
            weights.merge(new Pair(from, link.box()), Math.max(1, link.triples()), Long::sum);
          }
        }
      }
    }
    Map<Pair, List<String>> pairs = new LinkedHashMap<>();
    weights.entrySet().stream()
        .sorted(Map.Entry.<Pair, Long>comparingByValue().reversed())
        .limit(most)
        .forEach(entry -> pairs.put(entry.getKey(), new ArrayList<>()));
    return pairs;
  }

  private static <T> List<T> cut(List<T> lines, int most, IntFunction<T> rest) {
    return lines.size() <= most
        ? lines
        : Stream.concat(
                lines.stream().limit(most - 1), Stream.of(rest.apply(lines.size() - most + 1)))
            .toList();
  }

  private static String figures(Box.Field field, Box box) {
    if (field.subjects() == Box.UNKNOWN || box.size() == 0) {
      return "";
    }
    long percent =
        Math.min(
            Math.round(100.0 * field.subjects() / box.size()),
            field.subjects() < box.size() ? 99 : 100);
    return (field.most() > 1 ? " * " : " ") + (percent == 0 ? "<1" : percent) + "%";
  }

  private static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Short, and without the characters that XML cannot hold. */
  private static String plain(String text) {
    String kept = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT - 1) + "…" : text;
    return kept.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
  }
}

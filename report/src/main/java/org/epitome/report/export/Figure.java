package org.epitome.report.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryStats;
import org.epitome.report.classes.ClassPicture;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.Diagram;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.SummaryDiagram;

/** The lines of text of a still picture: boxes with rows, and arrows between them by index. */
record Figure(Names names, List<Node> nodes, List<Arrow> arrows, String caption) {
  private static final int BLOCKS = 20;
  private static final int MOST_ROWS = 10;
  private static final int MOST_LABELS = 3;
  private static final int ARROWS_PER_BOX = 2;
  private static final int LONGEST_TEXT = 60;

  record Node(String title, String subtitle, boolean typed, List<Row> rows) {}

  record Row(String name, String value) {}

  record Arrow(int from, int to, List<String> labels) {}

  private record Pair(int from, int to) {}

  private record Label(String name, long triples) {}

  /** The classes, as on the page; without a profile or without types, the blocks. */
  static Figure of(SummaryFolder folder, OptionalInt top) throws IOException {
    SummaryStats stats = folder.stats();
    Optional<Profile> profile = ProfileFolder.read(folder);
    Names names = Names.of(stats.graph().prefixes(), profile);
    if (profile.isPresent() && profile.get().typedNodes() > 0) {
      return ofClasses(ClassPicture.of(profile.get(), top, names), names);
    }
    return ofBlocks(folder, top.orElse(BLOCKS), names);
  }

  /** The largest blocks, with any labels. */
  static Figure ofBlocks(SummaryFolder folder, OptionalInt top) throws IOException {
    Names names = Names.of(folder.stats().graph().prefixes(), ProfileFolder.read(folder));
    return ofBlocks(folder, top.orElse(BLOCKS), names);
  }

  private static Figure ofBlocks(SummaryFolder folder, int top, Names names) throws IOException {
    SummaryStats stats = folder.stats();
    SummaryDiagram summary = new SummaryDiagram(folder, names);
    long blocks = stats.blocks() - summary.folded().size();
    return ofBlocks(summary.build(), names, top, blocks, stats.schemaNodes());
  }

  private static Figure ofClasses(Diagram diagram, Names names) {
    Figure figure = new Figure(names, new ArrayList<>(), new ArrayList<>(), "");
    int shown = (int) diagram.boxes().stream().filter(box -> box.size() > 0).count();
    int leftOut = figure.add(diagram.boxes(), shown, ARROWS_PER_BOX * (shown + 2), "");
    String cut = leftOut > 0 ? " Weaker arrows not drawn: " + number(leftOut) + "." : "";
    return new Figure(names, figure.nodes, figure.arrows, diagram.caption() + cut);
  }

  /** The largest blocks of so many; or schema nodes, if there is no block to show. */
  private static Figure ofBlocks(
      Diagram diagram, Names names, int top, long blocks, long schemaNodes) {
    int withBox = (int) diagram.boxes().stream().filter(box -> box.size() > 0).count();
    int shown = Math.min(top, withBox > 0 ? withBox : diagram.boxes().size());
    Figure figure = new Figure(names, new ArrayList<>(), new ArrayList<>(), "");
    int arrowsLeftOut = figure.add(diagram.boxes(), shown, ARROWS_PER_BOX * (shown + 2), "");
    List<String> caption = new ArrayList<>();
    if (withBox > 0 && shown < blocks) {
      caption.add(
          "The %s largest blocks; %s smaller ones are left out."
              .formatted(number(shown), number(blocks - shown)));
    } else if (withBox == 0 && shown < schemaNodes) {
      caption.add("The %s main schema nodes of %s.".formatted(number(shown), number(schemaNodes)));
    }
    if (arrowsLeftOut > 0) {
      caption.add("Weaker arrows not drawn: " + number(arrowsLeftOut) + ".");
    }
    return new Figure(names, figure.nodes, figure.arrows, String.join(" ", caption));
  }

  static Figure ofPatterns(List<Diagram> patterns, Names names) {
    Figure figure = new Figure(names, new ArrayList<>(), new ArrayList<>(), "");
    for (int i = 0; i < patterns.size(); i++) {
      List<Box> boxes = patterns.get(i).boxes();
      figure.add(boxes, boxes.size(), Integer.MAX_VALUE, "pattern " + (i + 1));
    }
    return figure;
  }

  /** Returns how many arrows it left out. */
  private int add(List<Box> boxes, int shown, int mostArrows, String note) {
    int first = nodes.size();
    List<Pair> pairs = heaviestFirst(boxes, shown);
    Map<Pair, List<Label>> drawn = new LinkedHashMap<>();
    pairs.stream().limit(mostArrows).forEach(pair -> drawn.put(pair, new ArrayList<>()));
    for (int from = 0; from < shown; from++) {
      Box box = boxes.get(from);
      List<Row> rows = new ArrayList<>();
      for (Box.Field field : box.fields()) {
        Set<String> values =
            new LinkedHashSet<>(field.value().isEmpty() ? List.of() : List.of(field.value()));
        for (Box.Link link : field.links()) {
          List<Label> labels = drawn.get(new Pair(from, link.box()));
          if (labels != null) {
            labels.add(new Label(plain(names.spelledName(field.name())), link.triples()));
          } else {
            values.add("→ " + names.labelOfName(boxes.get(link.box()).names().get(0)));
          }
        }
        if (!values.isEmpty()) {
          String value = plain(values.iterator().next()) + (values.size() > 1 ? ", …" : "");
          rows.add(new Row(plain(names.spelledName(field.name())), value + figures(field, box)));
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
              title(box),
              subtitle,
              !box.note().equals(Box.UNTYPED),
              cut(
                  rows,
                  box.moreFields(),
                  MOST_ROWS,
                  more -> new Row(more + " more properties", ""))));
    }
    drawn.forEach(
        (pair, labels) ->
            arrows.add(new Arrow(first + pair.from(), first + pair.to(), lines(labels))));
    return pairs.size() - drawn.size();
  }

  private String title(Box box) {
    String has = box.note().equals(Box.UNTYPED) && !box.fields().isEmpty() ? "has " : "";
    return plain(
        has + box.names().stream().map(names::spelledName).collect(Collectors.joining(", ")));
  }

  private static List<String> lines(List<Label> labels) {
    List<String> lines =
        labels.stream()
            .sorted(Comparator.comparingLong(Label::triples).reversed())
            .map(
                label ->
                    label.name + (label.triples == Box.UNKNOWN ? "" : " " + number(label.triples)))
            .toList();
    return cut(lines, 0, MOST_LABELS, more -> "and " + more + " more");
  }

  private static List<Pair> heaviestFirst(List<Box> boxes, int shown) {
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
    return weights.entrySet().stream()
        .sorted(Map.Entry.<Pair, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The first lines, and one that counts the others together with those that were cut before. */
  private static <T> List<T> cut(List<T> lines, int cutBefore, int most, IntFunction<T> rest) {
    if (lines.size() <= most && cutBefore == 0) {
      return lines;
    }
    int kept = Math.min(lines.size(), most - 1);
    return Stream.concat(
            lines.stream().limit(kept), Stream.of(rest.apply(lines.size() - kept + cutBefore)))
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

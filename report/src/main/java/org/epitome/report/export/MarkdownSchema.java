package org.epitome.report.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.pattern.Labels;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfiledClass;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.SubclassLink;
import org.epitome.io.profile.ValueProfile;
import org.epitome.io.result.SummaryStats;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.Names;

/**
 * Writes the schema in few words, for a README or a language model's prompt: the largest classes
 * and blocks of untyped nodes, each with its commonest properties. Terms are as SPARQL takes them.
 */
final class MarkdownSchema {
  private static final int MOST_TARGETS = 3;
  private static final int EXAMPLES = 2;
  private static final int LONGEST_TEXT = 60;

  /** The classes that have the same instances; none for a block of untyped nodes. */
  private record Section(List<String> classes, List<NodeGroup> groups, long nodes) {}

  private final Profile profile;
  private final int top;
  private final Names names;
  private final Map<String, String> prefixes = new TreeMap<>();
  private final StringBuilder text = new StringBuilder();

  MarkdownSchema(Profile profile, Map<String, String> declared, int top) {
    this.profile = profile;
    this.top = top;
    this.names = new Names(declared, profile.labels());
  }

  void write(String title, SummaryStats stats, Writer out) throws IOException {
    List<Section> sections = sections();
    sections.stream().limit(top).forEach(this::addSection);
    if (sections.size() > top) {
      text.append("\nLeft out: ")
          .append(count(sections.size() - top, "smaller section"))
          .append(".\n");
    }
    Population all = profile.describeAll();
    String types =
        profile.stats().typeProperties().stream()
            .filter(type -> all.property(type).isPresent())
            .map(this::term)
            .collect(Collectors.joining(" or "));
    out.write("# " + escaped(title) + "\n\n");
    out.write(
        String.format(
            Locale.ROOT,
            "Triples: %,d. Classes: %,d. Properties: %,d.",
            all.triples(),
            profile.classes().size(),
            all.properties().size()));
    out.write(types.isEmpty() ? "\n" : " Types are given by " + types + ".\n");
    Optional<String> hint = profile.stats().typeHint().map(h -> h.advice(stats.graph().prefixes()));
    out.write(hint.map(advice -> escaped(advice) + ".\n").orElse(""));
    out.write(
        "Each property has the share of the nodes that have it, the most values of one if that is"
            + " more than 1, and what the values are.\n\n```sparql\n");
    for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
      out.write("PREFIX " + prefix.getKey() + ": <" + prefix.getValue() + ">\n");
    }
    out.append("```\n").append(text);
  }

  private List<Section> sections() {
    Map<List<NodeGroup>, Section> byGroups = new LinkedHashMap<>();
    for (ProfiledClass type : profile.classes()) {
      byGroups
          .computeIfAbsent(
              type.groups(), key -> new Section(new ArrayList<>(), key, type.instances()))
          .classes
          .add(type.term());
    }
    Stream<Section> untyped =
        profile.groups().stream()
            .filter(group -> group.sort() == NodeGroup.Sort.BLOCK && group.subjects() > 0)
            .map(group -> new Section(List.of(), List.of(group), group.nodes()));
    return Stream.concat(byGroups.values().stream(), untyped)
        .sorted(Comparator.comparingLong(section -> -section.nodes))
        .toList();
  }

  private void addSection(Section section) {
    Population nodes = profile.describe(section.groups);
    text.append("\n## ")
        .append(
            section.classes.isEmpty()
                ? "Untyped nodes"
                : some(section.classes.stream().map(this::term), " = "))
        .append('\n')
        .append(count(nodes.nodes(), section.classes.isEmpty() ? "node" : "instance"))
        .append(", such as ")
        .append(examples(nodes.examples()));
    List<String> parents =
        profile.subclassLinks().stream()
            .filter(link -> section.classes.contains(link.subclass()))
            .map(SubclassLink::superclass)
            .filter(parent -> Labels.isIri(parent) && !section.classes.contains(parent))
            .distinct()
            .toList();
    if (!parents.isEmpty()) {
      text.append(". Subclass of ").append(some(parents.stream().map(this::term), ", "));
    }
    text.append(".\n");
    List<PropertyProfile> uses =
        nodes.properties().stream()
            .filter(use -> !profile.stats().typeProperties().contains(use.property()))
            .toList();
    uses.stream().limit(top).forEach(use -> addProperty(use, nodes.nodes()));
    if (uses.size() > top) {
      text.append(String.format(Locale.ROOT, "- and %,d rarer\n", uses.size() - top));
    }
  }

  private void addProperty(PropertyProfile use, long nodes) {
    text.append("- ")
        .append(term(use.property()))
        .append(' ')
        .append(percent(use.subjects(), nodes));
    if (use.mostValues() > 1) {
      text.append(String.format(Locale.ROOT, ", up to %,d", use.mostValues()));
    }
    Map<String, Long> classes = use.classes();
    Map<String, Long> targets = use.triplesBy(group -> List.of(target(group, classes)));
    text.append(" → ");
    text.append(
        some(
            targets.entrySet().stream()
                .map(
                    one ->
                        (one.getKey().matches("[<_\"].*") ? term(one.getKey()) : one.getKey())
                            + (targets.size() > 1
                                ? " " + percent(one.getValue(), use.triples())
                                : "")),
            ", "));
    Optional<ValueProfile.Range> range = use.values().get(0).range();
    text.append(
        range
            .map(ends -> "; from " + example(ends.least()) + " to " + example(ends.greatest()))
            .orElseGet(() -> "; e.g. " + examples(use.exampleValues())));
    text.append('\n');
  }

  /** A term, or words. Of several classes, that of the most values; of those the narrowest. */
  private String target(NodeGroup group, Map<String, Long> triplesOfClass) {
    return switch (group.sort()) {
      case TYPED ->
          Collections.min(
              group.classes(),
              Comparator.comparing(
                      (String type) ->
                          type.equals(Vocabulary.THING) || type.equals(Vocabulary.RESOURCE))
                  .thenComparingLong(type -> -triplesOfClass.getOrDefault(type, 0L))
                  .thenComparingLong(type -> profile.findClass(type).orElseThrow().instances()));
      case BLOCK, REST, SCHEMA -> "untyped";
      case LITERAL -> group.language().isEmpty() ? group.datatype() : "text@" + group.language();
      case INVALID -> "invalid literal";
      case TRIPLE -> "triple term";
    };
  }

  /** The first few, and a mark if there are more. */
  private static String some(Stream<String> items, String between) {
    Iterator<String> rest = items.iterator();
    List<String> first = new ArrayList<>();
    while (first.size() < MOST_TARGETS && rest.hasNext()) {
      first.add(rest.next());
    }
    return String.join(between, first) + (rest.hasNext() ? between + "…" : "");
  }

  private String examples(List<String> terms) {
    return terms.stream().limit(EXAMPLES).map(this::example).collect(Collectors.joining(", "));
  }

  private String example(String term) {
    if (term.startsWith("\"")) {
      return code('"' + clipped(LiteralParts.of(term).escaped()) + '"');
    }
    if (term.startsWith("_:")) {
      return "a blank node" + label(term);
    }
    boolean known =
        Labels.isIri(term) && prefixes.containsValue(Names.namespace(Labels.ofTerm(term)));
    return known ? term(term) : code(term) + label(term);
  }

  private String term(String term) {
    return code(names.prefixed(term, prefixes)) + label(term);
  }

  /** Nothing where the IRI holds the label's words already. */
  private String label(String term) {
    return profile
        .labels()
        .of(term)
        .filter(label -> !letters(term).endsWith(letters(label)))
        .map(label -> " (" + escaped(clipped(label)) + ")")
        .orElse("");
  }

  private static String letters(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
  }

  private static String clipped(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
  }

  private static String code(String text) {
    String fence = "`";
    while (text.contains(fence)) {
      fence += "`";
    }
    return fence.length() == 1 ? fence + text + fence : fence + " " + text + " " + fence;
  }

  private static String escaped(String text) {
    return text.replaceAll("\\p{Cntrl}", " ").replaceAll("[\\\\`*_\\[\\]<>&#|~$]", "\\\\$0");
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Rounding never makes it all or none. */
  private static String percent(long some, long all) {
    long percent = Math.round(100.0 * some / all);
    return percent == 0 ? "<1%" : percent == 100 && some < all ? ">99%" : percent + "%";
  }
}

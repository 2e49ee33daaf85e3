package org.epitome.report.classes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;
import org.epitome.io.term.LiteralParts;
import org.epitome.report.diagram.Names;

/** Says what the values of a property are, apart from their classes. */
final class ValueWords {
  private static final int MOST_LANGUAGES = 5;
  private static final int MOST_DATATYPES = 6;
  private static final int EXAMPLES = 3;

  private final Names names;
  private final ClassTree tree;

  ValueWords(Names names, ClassTree tree) {
    this.names = names;
    this.tree = tree;
  }

  /** The values that have no class, which are all that is put in words. */
  static List<ValueProfile> untyped(PropertyProfile use) {
    List<ValueProfile> untyped = new ArrayList<>();
    for (ValueProfile value : use.values()) {
      if (value.group().sort() != NodeGroup.Sort.TYPED) {
        untyped.add(value);
      }
    }
    return untyped;
  }

  /** The two most frequent kinds of values that have no box. */
  String brief(List<ValueProfile> untyped) {
    Map<String, Long> words = new LinkedHashMap<>();
    for (ValueProfile value : untyped) {
      NodeGroup group = value.group();
      if (group.isLiteral()) {
        String word =
            group.language().isEmpty() ? Names.localName(group.datatype()) : "string@lang";
        words.merge(word, value.triples(), Long::sum);
      } else if (group.sort() == NodeGroup.Sort.TRIPLE) {
        words.merge("triple term", value.triples(), Long::sum);
      } else if (tree.nodesOf(group).length == 0) {
        words.merge(
            2 * value.blank() > value.triples() ? "blank node" : "IRI", value.triples(), Long::sum);
      }
    }
    return tallies(words).stream()
        .limit(2)
        .map(ClassBox.Tally::name)
        .collect(Collectors.joining(" | "));
  }

  List<ClassBox.Tally> kinds(List<ValueProfile> untyped) {
    Map<String, Long> datatypes = new LinkedHashMap<>();
    Map<String, Long> languages = new LinkedHashMap<>();
    Map<String, Long> others = new LinkedHashMap<>();
    for (ValueProfile value : untyped) {
      NodeGroup group = value.group();
      long triples = value.triples();
      switch (group.sort()) {
        case LITERAL, INVALID -> {
          if (group.language().isEmpty()) {
            datatypes.merge(names.of(group.datatype()), triples, Long::sum);
          } else {
            languages.merge("@" + group.language(), triples, Long::sum);
          }
          if (group.sort() == NodeGroup.Sort.INVALID) {
            others.merge("of those invalid", triples, Long::sum);
          }
        }
        case BLOCK, REST, SCHEMA -> {
          others.merge("untyped IRI", triples - value.blank(), Long::sum);
          others.merge("untyped blank node", value.blank(), Long::sum);
        }
        case TRIPLE -> others.merge("triple term", triples, Long::sum);
        case TYPED -> {}
      }
    }
    List<ClassBox.Tally> kinds = new ArrayList<>(first(languages, MOST_LANGUAGES, "languages"));
    kinds.addAll(first(datatypes, MOST_DATATYPES, "datatypes"));
    others.entrySet().stream()
        .filter(other -> other.getValue() > 0)
        .sorted(Map.Entry.comparingByKey())
        .forEach(other -> kinds.add(new ClassBox.Tally(other.getKey(), other.getValue())));
    return kinds;
  }

  private static List<ClassBox.Tally> tallies(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .map(count -> new ClassBox.Tally(count.getKey(), count.getValue()))
        .sorted(Comparator.comparingLong(ClassBox.Tally::triples).reversed())
        .toList();
  }

  private static List<ClassBox.Tally> first(Map<String, Long> counts, int most, String nouns) {
    List<ClassBox.Tally> all = tallies(counts);
    if (all.size() <= most + 1) {
      return all;
    }
    List<ClassBox.Tally> kept = new ArrayList<>(all.subList(0, most));
    long rest = all.stream().skip(most).mapToLong(ClassBox.Tally::triples).sum();
    kept.add(new ClassBox.Tally((all.size() - most) + " more " + nouns, rest));
    return kept;
  }

  /** The least and greatest value of each datatype that has an order. */
  String range(List<ValueProfile> untyped) {
    return untyped.stream()
        .flatMap(value -> value.range().stream())
        .map(
            range ->
                "from %s to %s"
                    .formatted(
                        LiteralParts.of(range.least()).text(),
                        LiteralParts.of(range.greatest()).text()))
        .collect(Collectors.joining(", "));
  }

  /** From the most frequent kinds of values, but in a wanted language if there is one. */
  List<String> examples(PropertyProfile use) {
    List<String> wanted = tree.profile().stats().languages();
    Set<String> examples = new LinkedHashSet<>();
    for (boolean anyLanguage : List.of(false, true)) {
      for (int i = 0; i < use.values().size() && examples.size() < EXAMPLES; i++) {
        ValueProfile value = use.values().get(i);
        String language = value.group().language();
        if (anyLanguage || language.isEmpty() || wanted.contains(language)) {
          value.examples().forEach(example -> examples.add(example.value()));
        }
      }
    }
    return examples.stream().limit(EXAMPLES).map(names::ofExample).toList();
  }
}

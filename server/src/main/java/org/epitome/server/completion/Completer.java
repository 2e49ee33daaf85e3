package org.epitome.server.completion;

import static org.epitome.server.completion.DraftReader.CURSOR;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.Names;
import org.epitome.server.completion.DraftReader.Link;
import org.epitome.server.graph.NodeLookup;
import org.epitome.server.graph.ServedGraph;

/**
 * Offers the classes or properties that can stand at the cursor, given the patterns around it, by
 * their labels and names. Any thread may call it.
 */
public final class Completer {
  private static final int MOST_OFFERED = 50;

  /** Fewer letters than these match only the beginning of a word. */
  private static final int LEAST_INSIDE = 3;

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern GAPS = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern HUMPS = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern LOCAL_NAME = Pattern.compile("\\w(?:[\\w.-]*[\\w-])?");

  /** What may replace the text {@code [from, to)}, the best first. */
  public record Offers(int from, int to, List<Suggestion> items) {}

  /**
   * One thing to write.
   *
   * @param declaration the PREFIX line that the query then needs, or nothing
   * @param kind {@code class}, {@code property} or {@code variable}
   * @param count its instances or triples, among the nodes that the query leaves; 0 if not known
   * @param fits false for what the graph has, but not at this place
   */
  public record Suggestion(
      String text, String declaration, String label, String kind, long count, boolean fits) {}

  /** A term, and its label and local name as the words that they are searched by. */
  private record Entry(String term, String label, String labelWords, String nameWords) {}

  private record Match(Entry entry, int quality, String kind, long count) {}

  private final GroupLinks groups;
  private final NodeLookup nodes;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, String> prefixes = new TreeMap<>(PrefixedNames.WELL_KNOWN);

  /** Takes the prefixes of the page, so that both name a term alike. */
  public Completer(ServedGraph served, NodeLookup nodes, Map<String, String> pagePrefixes)
      throws IOException {
    this.nodes = nodes;
    groups =
        served.profile().isPresent()
            ? new GroupLinks(served.profile().get())
            : new GroupLinks(served.summary());
    prefixes.putAll(served.summary().stats().graph().prefixes());
    prefixes.putAll(pagePrefixes);
    Names names = new Names(prefixes);
    TreeSet<String> terms = new TreeSet<>(groups.classes());
    terms.addAll(groups.properties());
    for (String term : terms) {
      if (Names.isWritableIri(term)) {
        String label = nodes.labelled(term).label();
        entries.put(term, new Entry(term, label, words(label), words(Names.localName(term))));
        names.prefixed(term, prefixes);
      }
    }
  }

  /** The namespaces that it knows, by prefix. */
  public Map<String, String> prefixes() {
    return prefixes;
  }

  /** Lower-case words without accents, each after a space. */
  private static String words(String text) {
    String parted = Normalizer.normalize(HUMPS.matcher(text).replaceAll(" "), Normalizer.Form.NFKD);
    String plain = ACCENTS.matcher(parted).replaceAll("").toLowerCase(Locale.ROOT);
    return GAPS.matcher(" " + plain).replaceAll(" ").stripTrailing();
  }

  /** The cursor counts the UTF-16 units before it. */
  public Offers complete(String text, int cursor) {
    return Draft.of(text, cursor)
        .map(draft -> new Offers(draft.from(), draft.to(), suggestions(draft)))
        .orElse(new Offers(cursor, cursor, List.of()));
  }

  private List<Suggestion> suggestions(Draft draft) {
    if (draft.typed().startsWith("?") || draft.typed().startsWith("$")) {
      return variables(draft);
    }
    List<Link> links = DraftReader.read(draft, prefixes);
    Optional<Link> asProperty =
        links.stream().filter(link -> link.property().equals(CURSOR)).findFirst();
    Optional<Link> asClass =
        links.stream()
            .filter(link -> link.object().equals(CURSOR) && groups.givesType(link.property()))
            .findFirst();
    BitSet all = groups.everyGroup();
    List<Match> fitting = List.of();
    if (asProperty.isPresent()) {
      fitting = matches(draft, propertiesAt(asProperty.get(), groups.places(links)), "property");
    } else if (asClass.isPresent()) {
      BitSet place = groups.places(links).getOrDefault(asClass.get().subject(), all);
      fitting = matches(draft, groups.classesOf(place), "class");
    } else if (!draft.typed().contains(":") || isDeclaring(draft)) {
      return List.of();
    }
    if (!fitting.isEmpty()) {
      return best(draft, fitting, true);
    }
    List<Match> others = new ArrayList<>();
    if (asProperty.isEmpty()) {
      others.addAll(matches(draft, groups.classesOf(all), "class"));
    }
    if (asClass.isEmpty()) {
      others.addAll(matches(draft, groups.propertiesBetween(all, all), "property"));
    }
    return best(draft, others, asProperty.isEmpty() && asClass.isEmpty());
  }

  private static boolean isDeclaring(Draft draft) {
    int line = draft.text().lastIndexOf('\n', draft.from() - 1) + 1;
    return draft.text().substring(line, draft.from()).matches("(?is)\\s*(prefix|base)\\b[^>]*");
  }

  private static List<Suggestion> variables(Draft draft) {
    return draft.words().stream()
        .filter(word -> word.sort() == Word.Sort.VARIABLE)
        .map(Word::text)
        .filter(name -> name.startsWith(draft.typed()) && !name.equals(draft.typed()))
        .distinct()
        .limit(MOST_OFFERED)
        .map(name -> new Suggestion(name, "", "", "variable", 0, true))
        .toList();
  }

  /** Beside a node that the query names, the data knows better than the groups. */
  private Map<String, Long> propertiesAt(Link link, Map<String, BitSet> places) {
    Map<String, Long> found = new HashMap<>();
    boolean outgoing = link.subject().startsWith("<");
    nodes
        .neighbours(outgoing ? link.subject() : link.object(), outgoing)
        .forEach(each -> found.put(each.property().term(), (long) each.triples()));
    Map<String, Long> byGroups =
        groups.propertiesBetween(
            places.getOrDefault(link.subject(), groups.everyGroup()),
            places.getOrDefault(link.object(), groups.everyGroup()));
    if (found.isEmpty()) {
      return byGroups;
    }
    found.keySet().retainAll(byGroups.keySet());
    return found;
  }

  private List<Match> matches(Draft draft, Map<String, Long> counts, String kind) {
    String typed = draft.typed();
    int colon = typed.indexOf(':');
    String start = "";
    if (typed.startsWith("<") && colon >= 0) {
      start = typed;
      typed = "";
    } else if (colon >= 0) {
      String prefix = typed.substring(0, colon);
      start = "<" + draft.prefixes().getOrDefault(prefix, prefixes.getOrDefault(prefix, ""));
      typed = typed.substring(colon + 1);
    }
    String wanted = words(typed);
    List<String> parts = List.of(wanted.strip().split(" "));
    List<Match> found = new ArrayList<>();
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      Entry entry = entries.get(count.getKey());
      if (entry != null && entry.term.startsWith(start)) {
        boolean isType = draft.typed().equals("a") && entry.term.equals(Vocabulary.TYPE);
        int quality = isType ? 5 : quality(entry, wanted, parts);
        if (quality > 0) {
          found.add(new Match(entry, quality, kind, count.getValue()));
        }
      }
    }
    return found;
  }

  /** From 4 for the very label or name, down to 0 for no match. */
  private static int quality(Entry entry, String wanted, List<String> parts) {
    if (wanted.isEmpty()) {
      return 1;
    } else if (entry.labelWords.equals(wanted) || entry.nameWords.equals(wanted)) {
      return 4;
    }
    String both = entry.labelWords + entry.nameWords;
    if (entry.labelWords.startsWith(wanted) || entry.nameWords.startsWith(wanted)) {
      return 3;
    } else if (parts.stream().allMatch(part -> both.contains(" " + part))) {
      return 2;
    }
    String letters = wanted.replace(" ", "");
    return letters.length() >= LEAST_INSIDE && both.replace(" ", "").contains(letters) ? 1 : 0;
  }

  private List<Suggestion> best(Draft draft, List<Match> matches, boolean fits) {
    return matches.stream()
        .sorted(
            Comparator.comparingInt((Match match) -> -match.quality)
                .thenComparingLong(match -> -match.count)
                .thenComparing(match -> match.entry.term))
        .limit(MOST_OFFERED)
        .map(match -> suggestion(draft, match, fits))
        .toList();
  }

  /** By a prefix of the query, or else by a known one that the query has no other use for. */
  private Suggestion suggestion(Draft draft, Match match, boolean fits) {
    String term = match.entry.term;
    String text = prefixed(term, draft.prefixes()).orElse(term);
    String declaration = "";
    if (term.equals(Vocabulary.TYPE) && !draft.typed().contains(":")) {
      text = "a";
    } else if (text.equals(term)) {
      String name = prefixed(term, prefixes).orElse(":");
      String prefix = name.substring(0, name.indexOf(':'));
      if (name.length() > 1 && !draft.prefixes().containsKey(prefix)) {
        text = name;
        declaration = "PREFIX " + prefix + ": <" + prefixes.get(prefix) + ">";
      }
    }
    return new Suggestion(text, declaration, match.entry.label, match.kind, match.count, fits);
  }

  private static Optional<String> prefixed(String term, Map<String, String> prefixes) {
    return prefixes.entrySet().stream()
        .filter(prefix -> term.startsWith(prefix.getValue(), 1))
        .filter(prefix -> term.length() > prefix.getValue().length() + 2)
        .map(
            prefix ->
                Map.entry(
                    prefix.getKey(),
                    term.substring(1 + prefix.getValue().length(), term.length() - 1)))
        .filter(name -> LOCAL_NAME.matcher(name.getValue()).matches())
        .min(Comparator.comparingInt(name -> name.getValue().length()))
        .map(name -> name.getKey() + ":" + name.getValue());
  }
}

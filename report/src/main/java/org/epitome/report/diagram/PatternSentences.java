package org.epitome.report.diagram;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.label.TermLabels;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.term.Vocabulary;

/**
 * Reads a pattern out in English: "A film has as director a person, and that person is member of a
 * guild." It takes the words from the labels, or else from the IRIs.
 */
public final class PatternSentences {
  private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})\\p{Lu}(?=\\p{Ll}|$)");
  private static final Pattern LEADING_CODE = Pattern.compile("^[A-Z]{1,2}\\d+[a-z]?_(?=\\p{L})");
  private static final Pattern VERB =
      Pattern.compile(
          "(is|are|was|were|has|had|have|does)\\b.*|(?!.*(ss|us|is) )\\S+s (by|of|in|to|at|for|on|with|from|as)");
  private static final Pattern PREPOSITION =
      Pattern.compile(".* (by|of|in|to|at|for|on|with|from|as)");
  private static final Pattern VOWEL = Pattern.compile("(?i)(?!uni|us[ae]|eu)[aeiou].*");
  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "fifth");

  private final Names names;
  private final TermLabels labels;

  public PatternSentences(Names names, TermLabels labels) {
    this.names = names;
    this.labels = labels;
  }

  /** What the pattern says. */
  public String of(GraphPattern pattern) {
    List<Integer> mentioned = new ArrayList<>();
    String sentence = read(pattern, edge -> true, node -> mention(pattern, node, mentioned));
    return sentence.isEmpty()
        ? ""
        : sentence.substring(0, 1).toUpperCase(Locale.ROOT) + sentence.substring(1);
  }

  /** The same of its example; empty if it has none. */
  public String ofExample(PatternSet.Ranked ranked) {
    GraphPattern pattern = ranked.matched().pattern();
    List<List<String>> ends = ranked.example();
    IntPredicate held = edge -> edge < ends.size() && ends.get(edge).size() == 2;
    Map<Integer, String> terms = new HashMap<>();
    for (int edge : IntStream.range(0, pattern.edges().size()).filter(held).toArray()) {
      terms.put(pattern.edges().get(edge).from(), ends.get(edge).get(0));
      terms.put(pattern.edges().get(edge).to(), ends.get(edge).get(1));
    }
    return read(pattern, held, node -> entity(requireNonNull(terms.get(node))));
  }

  /** One clause for each subject: first one that is nobody's object, then those just mentioned. */
  private String read(GraphPattern pattern, IntPredicate wanted, IntFunction<String> mention) {
    List<GraphPattern.Edge> left =
        IntStream.range(0, pattern.edges().size())
            .filter(wanted)
            .mapToObj(pattern.edges()::get)
            .collect(Collectors.toCollection(ArrayList::new));
    Set<Integer> known = new HashSet<>();
    List<String> clauses = new ArrayList<>();
    while (!left.isEmpty()) {
      int subject =
          Collections.min(
                  left,
                  Comparator.comparing((GraphPattern.Edge edge) -> !known.contains(edge.from()))
                      .thenComparing(edge -> !known.contains(edge.to()))
                      .thenComparing(
                          edge -> left.stream().anyMatch(other -> other.to() == edge.from())))
              .from();
      StringJoiner clause = new StringJoiner(" and ", mention.apply(subject) + " ", "");
      for (GraphPattern.Edge edge : left) {
        if (edge.from() == subject) {
          clause.add(verb(edge.property()) + " " + mention.apply(edge.to()));
          known.add(edge.to());
        }
      }
      left.removeIf(edge -> edge.from() == subject);
      clauses.add(clause.toString());
    }
    return clauses.isEmpty() ? "" : String.join(", and ", clauses) + ".";
  }

  private String mention(GraphPattern pattern, int node, List<Integer> mentioned) {
    String noun = noun(pattern.nodes().get(node));
    List<Integer> alike =
        mentioned.stream().filter(other -> noun(pattern.nodes().get(other)).equals(noun)).toList();
    int place = alike.indexOf(node);
    if (place < 0) {
      mentioned.add(node);
      String article = VOWEL.matcher(noun).matches() ? "an " : "a ";
      return (alike.isEmpty() ? article : "another ") + noun;
    }
    return (alike.size() == 1 || place >= ORDINALS.size()
            ? "that "
            : "the " + ORDINALS.get(place) + " ")
        + noun;
  }

  /** The words for a label of a pattern node. */
  public String noun(String label) {
    String term = Labels.toTerm(label);
    return term.equals(Vocabulary.RESOURCE) ? "untyped node" : words(term);
  }

  private String verb(String property) {
    String words = words(Labels.toTerm(property));
    if (VERB.matcher(words).matches()) {
      return words;
    }
    return (PREPOSITION.matcher(words).matches() ? "is " : "has as ") + words;
  }

  private String words(String term) {
    String local = Labels.isIri(term) ? Names.localName(term) : "";
    if (labels.of(term).isEmpty()
        && !local.matches("[\\p{L}\\p{N}_.-]*\\p{L}{2}[\\p{L}\\p{N}_.-]*")) {
      return names.of(term);
    }
    String text =
        labels.of(term).orElse(LEADING_CODE.matcher(local).replaceFirst("").replace('_', ' '));
    String spaced = HUMP.matcher(text).replaceAll(hump -> " " + hump.group());
    // A label with several words is taken as it stands. Of the rest, acronyms keep their capitals.
    return labels.of(term).isPresent() && text.contains(" ")
        ? text
        : Stream.of(spaced.split(" "))
            .map(
                word ->
                    word.matches(".+\\p{Lu}{2}.*|\\p{Lu}{2}.*")
                        ? word
                        : word.toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" "));
  }

  private String entity(String term) {
    return labels.of(term).map(label -> "“" + label + "”").orElseGet(() -> names.ofExample(term));
  }
}

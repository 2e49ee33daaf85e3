package org.epitome.compute.semantic.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits a predicate's name and labels into words. */
public final class Words {
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "[^\\p{L}\\p{M}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u\\p{XDigit}{4}|.)");
  private static final Pattern CODE = Pattern.compile("\\p{L}{0,3}\\p{N}+\\p{L}?");
  private static final Set<String> FILLERS =
      Set.of(
          "a", "an", "the", "of", "in", "at", "on", "by", "to", "for", "is", "was", "has", "had");

  private Words() {}

  /**
   * The distinct words, in lower case. Labels in English or without a language are preferred to the
   * rest. Fillers such as "of" and codes such as "P19" are left out where other words remain.
   *
   * @param labels literals in N-Triples form
   */
  public static List<String> of(String iri, Collection<String> labels) {
    List<String> english = labels.stream().filter(Words::isEnglish).toList();
    List<String> words =
        Stream.concat(
                Stream.of(localName(iri)),
                (english.isEmpty() ? labels : english).stream().map(Words::lexicalForm))
            .flatMap(BOUNDARY::splitAsStream)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    List<String> telling =
        words.stream()
            .filter(word -> !FILLERS.contains(word))
            .filter(word -> labels.isEmpty() || !CODE.matcher(word).matches())
            .toList();
    return telling.isEmpty() ? words : telling;
  }

  private static String localName(String iri) {
    String name = iri.replaceFirst("[/#:]+$", "").replaceFirst("(?s).*[/#:]", "");
    try {
      return URLDecoder.decode(name, UTF_8);
    } catch (IllegalArgumentException strayPercentSign) {
      return name;
    }
  }

  private static boolean isEnglish(String literal) {
    String tag = literal.substring(literal.lastIndexOf('"') + 1);
    return !tag.startsWith("@") || tag.equals("@en") || tag.startsWith("@en-");
  }

  private static String lexicalForm(String literal) {
    return ESCAPE.matcher(literal.substring(1, literal.lastIndexOf('"'))).replaceAll(" ");
  }
}

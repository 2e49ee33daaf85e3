package org.epitome.io.label;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;

/**
 * Picks one of a term's labels: by language, then by property, then by text, so that the choice
 * does not depend on any order. After the wanted languages come labels without one, English, and
 * then any.
 *
 * @param languages tags in lower case, the most wanted first
 */
public record LabelChoice(List<String> languages) {
  public static final LabelChoice ENGLISH = new LabelChoice(List.of("en"));

  /** The properties that give a label, the best first. */
  public static final List<String> PROPERTIES =
      Stream.of(
              Vocabulary.RDFS + "label",
              "http://www.w3.org/2004/02/skos/core#prefLabel",
              "http://schema.org/name",
              "https://schema.org/name",
              "http://xmlns.com/foaf/0.1/name",
              "http://purl.org/dc/terms/title",
              "http://purl.org/dc/elements/1.1/title",
              "http://www.geonames.org/ontology#name",
              "http://www.w3.org/2006/vcard/ns#fn",
              "http://rdf.freebase.com/ns/type.object.name",
              "http://www.w3.org/2008/05/skos-xl#literalForm")
          .map(iri -> "<" + iri + ">")
          .toList();

  private static final List<String> FALLBACKS = List.of("", "mul", "en");
  private static final Pattern TAG = Pattern.compile("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*");
  private static final Pattern WIKIBASE_PROPERTY =
      Pattern.compile("(<.*)/prop/(?:[a-z-]+/){0,2}(P\\d+>)");

  /** A literal that may become a term's label; that of the lowest rank does. */
  public record Offer(int rank, String literal) {
    public Offer better(Offer other) {
      int order = rank != other.rank ? rank - other.rank : literal.compareTo(other.literal);
      return order <= 0 ? this : other;
    }
  }

  /** Throws {@link IllegalArgumentException} for what is no language tag. */
  public static LabelChoice of(List<String> tags) {
    for (String tag : tags) {
      if (!TAG.matcher(tag).matches()) {
        throw new IllegalArgumentException("'" + tag + "' is no language tag, such as en or pt-BR");
      }
    }
    return new LabelChoice(tags.stream().map(tag -> tag.toLowerCase(Locale.ROOT)).toList());
  }

  /** The term whose label a term takes if it has none: a Wikibase property's entity, or itself. */
  public static String standIn(String term) {
    if (!term.contains("/prop/")) {
      return term;
    }
    Matcher property = WIKIBASE_PROPERTY.matcher(term);
    return property.matches() ? property.group(1) + "/entity/" + property.group(2) : term;
  }

  /** For each of a graph's properties, its index in {@link #PROPERTIES}, or -1. */
  public static int[] ranks(TermTable properties) {
    int[] ranks = new int[properties.size()];
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < PROPERTIES.size(); rank++) {
      int property = properties.find(PROPERTIES.get(rank));
      if (property >= 0) {
        ranks[property] = rank;
      }
    }
    return ranks;
  }

  /** Ranks a literal that was given by the property at an index of {@link #PROPERTIES}. */
  public Offer offer(int property, String literal) {
    return new Offer(languageRank(literal) * PROPERTIES.size() + property, literal);
  }

  /** The lower, the better. A regional variant comes just after its language, and the reverse. */
  public int languageRank(String literal) {
    String tag = LiteralParts.of(literal).language();
    int count = languages.size() + FALLBACKS.size();
    for (int i = 0; i < count; i++) {
      String wanted = i < languages.size() ? languages.get(i) : FALLBACKS.get(i - languages.size());
      if (tag.equals(wanted)) {
        return 2 * i;
      }
      if (tag.startsWith(wanted + "-") || wanted.startsWith(tag + "-")) {
        return 2 * i + 1;
      }
    }
    return 2 * count;
  }
}

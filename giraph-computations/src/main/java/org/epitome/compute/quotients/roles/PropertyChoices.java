package org.epitome.compute.quotients.roles;

import java.util.List;
import java.util.Map;
import org.epitome.io.term.PrefixedNames;

/**
 * What the user said about properties.
 *
 * @param types those that give a type besides rdf:type
 * @param generic those that do not decide blocks
 */
public record PropertyChoices(List<String> types, List<String> generic) {
  public static final PropertyChoices NONE = new PropertyChoices(List.of(), List.of());

  /** The same choices as canonical terms, sorted. */
  public PropertyChoices expand(Map<String, String> prefixes) {
    return new PropertyChoices(expand(types, prefixes), expand(generic, prefixes));
  }

  private static List<String> expand(List<String> names, Map<String, String> prefixes) {
    return names.stream()
        .map(name -> PrefixedNames.expand(name, prefixes))
        .distinct()
        .sorted()
        .toList();
  }
}

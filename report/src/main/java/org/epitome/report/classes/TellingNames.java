package org.epitome.report.classes;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.report.diagram.Names;

/**
 * Orders classes that have the same instances. First comes one that is no superclass of the others,
 * from the vocabulary of most properties, whose name ends the most other names: Place, as in
 * birthPlace and PopulatedPlace, goes before Location.
 */
final class TellingNames {
  private final DeclaredHierarchy hierarchy;
  private final Multiset<String> vocabularies = HashMultiset.create();
  private final Multiset<String> endings = HashMultiset.create();

  TellingNames(Profile profile, Population everything, DeclaredHierarchy hierarchy) {
    this.hierarchy = hierarchy;
    everything.properties().forEach(use -> vocabularies.add(Names.namespace(use.property())));
    everything.properties().forEach(use -> addEndings(use.property()));
    profile.classes().forEach(type -> addEndings(type.term()));
  }

  private void addEndings(String term) {
    String name = Names.localName(term);
    for (int start = 1; start < name.length(); start++) {
      if (Character.isUpperCase(name.charAt(start)) || name.charAt(start - 1) == '_') {
        endings.add(name.substring(start).toLowerCase(Locale.ROOT));
      }
    }
  }

  List<String> sorted(List<String> classes) {
    if (classes.size() == 1) {
      return classes;
    }
    Set<String> general = new HashSet<>();
    classes.forEach(type -> general.addAll(hierarchy.above(type).keySet()));
    return classes.stream()
        .sorted(
            Comparator.<String, Boolean>comparing(ClassNode.TOP_CLASSES::contains)
                .thenComparing(type -> !type.startsWith("<"))
                .thenComparing(general::contains)
                .thenComparingInt(type -> -vocabularies.count(Names.namespace(type)))
                .thenComparingInt(
                    type -> -endings.count(Names.localName(type).toLowerCase(Locale.ROOT)))
                .thenComparingInt(String::length)
                .thenComparing(type -> type))
        .toList();
  }
}

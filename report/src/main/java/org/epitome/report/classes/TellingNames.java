package org.epitome.report.classes;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epitome.io.label.NameEndings;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.report.diagram.Names;

/**
 * Orders classes that have the same instances. First comes one that is no superclass of the others,
 * from the vocabulary of most properties, with the most {@link NameEndings}.
 */
final class TellingNames {
  private final DeclaredHierarchy hierarchy;
  private final Multiset<String> vocabularies = HashMultiset.create();
  private final NameEndings endings = new NameEndings();

  TellingNames(Profile profile, Population everything, DeclaredHierarchy hierarchy) {
    this.hierarchy = hierarchy;
    everything.properties().forEach(use -> vocabularies.add(Names.namespace(use.property())));
    everything.properties().forEach(use -> endings.add(use.property()));
    profile.classes().forEach(type -> endings.add(type.term()));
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
                .thenComparingInt(type -> -endings.count(type))
                .thenComparingInt(String::length)
                .thenComparing(type -> type))
        .toList();
  }
}

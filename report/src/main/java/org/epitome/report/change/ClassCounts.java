package org.epitome.report.change;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.term.Vocabulary;

/**
 * What is compared of the instances of one class.
 *
 * @param properties without those that give a type; those of the most subjects first
 */
record ClassCounts(long nodes, long triples, Map<String, Use> properties) {
  private static final String TRIPLE_TERM = "<" + Vocabulary.RDF + "TripleTerm>";

  /** How they use a property. The maps count triples. */
  record Use(
      long subjects,
      long triples,
      long leastValues,
      long mostValues,
      long severalValued,
      Map<String, Long> links,
      Map<String, Long> datatypes,
      Map<String, Long> languages) {
    static final Use NONE = new Use(0, 0, 0, 0, 0, Map.of(), Map.of(), Map.of());
  }

  /** A profile's groups by class, the largest class first and the untyped nodes last. */
  static Map<String, List<NodeGroup>> members(Profile profile) {
    Map<String, List<NodeGroup>> members = new LinkedHashMap<>();
    profile.classes().forEach(type -> members.put(named(type.term()), new ArrayList<>()));
    for (NodeGroup group : profile.groups()) {
      for (String type : classes(group)) {
        members.computeIfAbsent(type, key -> new ArrayList<>()).add(group);
      }
    }
    return members;
  }

  static ClassCounts of(Profile profile, List<NodeGroup> groups) {
    Population population = profile.describe(groups);
    Map<String, Use> properties = new LinkedHashMap<>();
    for (PropertyProfile use : population.properties()) {
      if (!profile.stats().typeProperties().contains(use.property())) {
        properties.put(
            use.property(),
            new Use(
                use.subjects(),
                use.triples(),
                use.leastValues(),
                use.mostValues(),
                use.severalValued(),
                use.triplesBy(ClassCounts::classes),
                use.triplesBy(ClassCounts::datatypes),
                use.languages()));
      }
    }
    return new ClassCounts(population.subjects(), population.triples(), properties);
  }

  Use use(String property) {
    return properties.getOrDefault(property, Use.NONE);
  }

  static String named(String type) {
    return type.startsWith("_:") ? Change.BLANK : type;
  }

  private static List<String> classes(NodeGroup group) {
    if (group.isUntyped()) {
      return List.of(Change.UNTYPED);
    }
    for (String type : group.classes()) {
      if (type.startsWith("_:")) {
        return group.classes().stream().map(ClassCounts::named).distinct().toList();
      }
    }
    return group.classes();
  }

  private static List<String> datatypes(NodeGroup group) {
    if (group.sort() == NodeGroup.Sort.TRIPLE) {
      return List.of(TRIPLE_TERM);
    }
    return group.isLiteral() ? List.of(group.datatype()) : List.of();
  }
}

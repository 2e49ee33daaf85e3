package org.epitome.query.explain.evidence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.epitome.io.profile.SubclassLink;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.PropertyIndex;

/** The schema of a graph, which each summary keeps whole. All terms are in canonical form. */
public final class Hierarchy {
  /** By property and object, the subjects. */
  private final Map<String, Map<String, List<String>>> subjects = new HashMap<>();

  private final Set<String> subclassProperties = new TreeSet<>();

  /** Takes the links of properties that the user named as like rdfs:subClassOf from a profile. */
  Hierarchy(IndexedGraph summary, List<SubclassLink> links) {
    PropertyIndex index = summary.byProperty();
    for (String term : Vocabulary.SCHEMA_PROPERTIES) {
      int property = summary.flat().properties().find(term);
      for (int i = 0; property >= 0 && i < index.size(property); i++) {
        int triple = index.start(property) + i;
        add(
            summary.flat().nodes().text(index.subjects()[triple]),
            term,
            summary.flat().nodes().text(index.objects()[triple]));
      }
    }
    if (subjects.containsKey(Vocabulary.SUB_CLASS_OF)) {
      subclassProperties.add(Vocabulary.SUB_CLASS_OF);
    }
    for (SubclassLink link : links) {
      if (!link.property().equals(Vocabulary.SUB_CLASS_OF)) {
        subclassProperties.add(link.property());
        add(link.subclass(), Vocabulary.SUB_CLASS_OF, link.superclass());
      }
    }
  }

  private void add(String subject, String property, String object) {
    subjects
        .computeIfAbsent(property, unused -> new HashMap<>())
        .computeIfAbsent(object, unused -> new ArrayList<>())
        .add(subject);
  }

  /** The subjects of the triples with a schema property and an object. */
  public List<String> subjects(String property, String object) {
    return subjects.getOrDefault(property, Map.of()).getOrDefault(object, List.of());
  }

  /** A class or property, and all below it by rdfs:subClassOf or rdfs:subPropertyOf. */
  public Set<String> below(String property, String top) {
    Set<String> found = new LinkedHashSet<>(List.of(top));
    Deque<String> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      subjects(property, open.remove()).stream().filter(found::add).forEach(open::add);
    }
    return found;
  }

  /** Those that have triples. */
  public Set<String> subclassProperties() {
    return subclassProperties;
  }

  /** The superclasses, superproperties, domains and ranges. */
  public Set<String> upperTerms() {
    Set<String> terms = new TreeSet<>();
    subjects.values().forEach(byObject -> terms.addAll(byObject.keySet()));
    return terms;
  }
}

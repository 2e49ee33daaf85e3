package org.epitome.io.profile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The exact figures of the nodes of some groups, such as the instances of a class.
 *
 * @param subjects how many of them are the subject of a triple
 * @param properties all that leave them, type properties too; those of the most subjects first
 */
public record Population(
    long nodes, long subjects, List<String> examples, List<PropertyProfile> properties) {

  private static final Comparator<PropertyProfile> MOST_SUBJECTS_FIRST =
      Comparator.comparingLong((PropertyProfile use) -> -use.subjects())
          .thenComparing(PropertyProfile::property);

  public Optional<PropertyProfile> property(String term) {
    return properties.stream().filter(use -> use.property().equals(term)).findAny();
  }

  /** The triples that have one of the nodes as subject. */
  public long triples() {
    return properties.stream().mapToLong(PropertyProfile::triples).sum();
  }

  /** Adds up distinct groups, given what each group of the profile uses. */
  static Population of(Collection<NodeGroup> groups, List<List<PropertyProfile>> usesOfGroup) {
    Map<String, Sum> sums = new HashMap<>();
    List<NodeGroup> ordered = List.copyOf(groups);
    List<String> examples = List.of();
    for (int i = 0; i < ordered.size(); i++) {
      examples = Examples.join(examples, ordered.get(i).examples());
      for (PropertyProfile use : usesOfGroup.get(ordered.get(i).number())) {
        Sum sum = sums.get(use.property());
        if (sum == null) {
          sum = new Sum(use.property(), ordered);
          sums.put(use.property(), sum);
        }
        sum.add(i, use);
      }
    }
    return new Population(
        groups.stream().mapToLong(NodeGroup::nodes).sum(),
        groups.stream().mapToLong(NodeGroup::subjects).sum(),
        examples,
        sums.values().stream().map(Sum::total).sorted(MOST_SUBJECTS_FIRST).toList());
  }

  /** One property's figures, over groups that come in order. */
  private static final class Sum {

    private final String property;
    private final List<NodeGroup> groups;
    private final List<List<ValueProfile>> parts = new ArrayList<>();
    private int nextGroup;
    private long subjects;
    private long triples;
    private long least = Long.MAX_VALUE;
    private long most;
    private long several;
    private List<String> severalExamples = List.of();
    private List<String> lacking = List.of();

    Sum(String property, List<NodeGroup> groups) {
      this.property = property;
      this.groups = groups;
    }

    void add(int group, PropertyProfile use) {
      lackUpTo(group);
      nextGroup = group + 1;
      subjects += use.subjects();
      triples += use.triples();
      least = Math.min(least, use.leastValues());
      most = Math.max(most, use.mostValues());
      several += use.severalValued();
      severalExamples = Examples.join(severalExamples, use.severalExamples());
      lacking = Examples.join(lacking, use.lackingExamples());
      parts.add(use.values());
    }

    /** No node has the property in the groups that were passed over. */
    private void lackUpTo(int group) {
      for (; nextGroup < group && lacking.size() < Profile.EXAMPLES; nextGroup++) {
        lacking = Examples.join(lacking, groups.get(nextGroup).examples());
      }
    }

    PropertyProfile total() {
      lackUpTo(groups.size());

      return new PropertyProfile(
          property,
          subjects,
          triples,
          least,
          most,
          several,
          severalExamples,
          lacking,
          new SummedValues(parts));
    }
  }
}

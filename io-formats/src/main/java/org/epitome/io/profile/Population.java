package org.epitome.io.profile;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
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
        sums.computeIfAbsent(use.property(), property -> new Sum(property, ordered)).add(i, use);
      }
    }
    return new Population(
        groups.stream().mapToLong(NodeGroup::nodes).sum(),
        groups.stream().mapToLong(NodeGroup::subjects).sum(),
        examples,
        sums.values().stream()
            .map(Sum::total)
            .sorted(
                Comparator.comparingLong((PropertyProfile use) -> -use.subjects())
                    .thenComparing(PropertyProfile::property))
            .toList());
  }

  /** One property's figures, over groups that come in order. */
  private static final class Sum {
    private static final int ROOM = 4096;

    private final String property;
    private final List<NodeGroup> groups;
    private final List<ValueProfile> parts = new ArrayList<>();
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
      parts.addAll(use.values());
    }

    private static List<ValueProfile> addUp(List<ValueProfile> parts) {
      Int2ObjectMap<ValueSum> byGroup = new Int2ObjectOpenHashMap<>(Math.min(parts.size(), ROOM));
      List<ValueSum> sums = new ArrayList<>();
      for (ValueProfile part : parts) {
        ValueSum sum = byGroup.get(part.group().number());
        if (sum == null) {
          sum = new ValueSum(part);
          byGroup.put(part.group().number(), sum);
          sums.add(sum);
        } else {
          sum.add(part);
        }
      }
      sums.sort(ValueSum.ORDER);
      List<ValueProfile> values = new ArrayList<>(sums.size());
      for (ValueSum sum : sums) {
        values.add(sum.total());
      }
      return values;
    }

    /** No node has the property in the groups that were passed over. */
    private void lackUpTo(int group) {
      for (; nextGroup < group && lacking.size() < Profile.EXAMPLES; nextGroup++) {
        lacking = Examples.join(lacking, groups.get(nextGroup).examples());
      }
    }

    PropertyProfile total() {
      lackUpTo(groups.size());
      List<ValueProfile> sorted = addUp(parts);
      return new PropertyProfile(
          property, subjects, triples, least, most, several, severalExamples, lacking, sorted);
    }
  }
}

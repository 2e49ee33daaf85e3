package org.epitome.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfiledClass;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.SubclassLink;
import org.epitome.io.profile.ValueProfile;

/**
 * Exact figures of a graph by class, read from a {@link Summary} into memory. An instance of a
 * class is any node with a type triple that names it. Terms are in N-Triples form, and a long
 * literal is cut and ends in "…". Maps of counts have the largest first.
 */
public final class ClassProfile {
  /**
   * Some nodes, such as the instances of a class.
   *
   * @param examples up to three of them
   * @param properties all that leave them; those of the most subjects first
   */
  public record Nodes(long count, List<String> examples, List<Usage> properties) {
    public Optional<Usage> property(String term) {
      return properties.stream().filter(usage -> usage.property().equals(term)).findAny();
    }
  }

  /**
   * How some nodes use a property.
   *
   * @param subjects how many of them have it
   * @param leastValues the fewest values that one of those has
   * @param severalValued how many have more than one value
   * @param classes triples by the class of their object; one may count for several
   * @param untyped triples whose object is an IRI or a blank node without a type
   * @param literals triples whose object is a literal
   * @param examples up to three values
   */
  public record Usage(
      String property,
      long subjects,
      long triples,
      long leastValues,
      long mostValues,
      long severalValued,
      Map<String, Long> classes,
      long untyped,
      List<Literals> literals,
      List<String> examples) {}

  /**
   * The triples whose objects are literals of one datatype and language.
   *
   * @param valid whether the datatype allows their texts
   * @param least the least of them, for valid numbers and dates
   */
  public record Literals(
      String datatype,
      Optional<String> language,
      boolean valid,
      long triples,
      Optional<String> least,
      Optional<String> greatest,
      List<String> examples) {}

  private final Profile profile;

  ClassProfile(Profile profile) {
    this.profile = profile;
  }

  /** Whether it is of the input's saturation. After the shortcut it is of the input itself. */
  public boolean saturated() {
    return profile.stats().saturated();
  }

  /** Each class that has instances, with their number. */
  public Map<String, Long> classes() {
    Map<String, Long> classes = new LinkedHashMap<>();
    profile.classes().forEach(type -> classes.put(type.term(), type.instances()));
    return classes;
  }

  /** The instances of a class; none for any other term. */
  public Nodes instancesOf(String type) {
    return nodes(
        profile.describe(profile.findClass(type).map(ProfiledClass::groups).orElse(List.of())));
  }

  /** For each class, how many of this one's instances it has too. */
  public Map<String, Long> sharedInstances(String type) {
    return profile.findClass(type).map(profile::sharedInstances).orElse(Map.of());
  }

  /** The direct superclasses that the graph declares. */
  public List<String> superclasses(String type) {
    return profile.subclassLinks().stream()
        .filter(link -> link.subclass().equals(type))
        .map(SubclassLink::superclass)
        .distinct()
        .toList();
  }

  /** The untyped IRIs and blank nodes of a block, if it is among the 1,000 that have the most. */
  public Optional<Nodes> untypedOf(String block) {
    return profile.groups().stream()
        .filter(group -> group.sort() == NodeGroup.Sort.BLOCK && group.block().equals(block))
        .findAny()
        .map(group -> nodes(profile.describe(List.of(group))));
  }

  /** All IRIs and blank nodes, and so all triples. */
  public Nodes all() {
    return nodes(profile.describeAll());
  }

  /** The label of a class, a property or an example. */
  public Optional<String> label(String term) {
    return profile.labels().of(term);
  }

  private static Nodes nodes(Population nodes) {
    return new Nodes(
        nodes.nodes(),
        List.copyOf(nodes.examples()),
        nodes.properties().stream().map(ClassProfile::usage).toList());
  }

  private static Usage usage(PropertyProfile use) {
    return new Usage(
        use.property(),
        use.subjects(),
        use.triples(),
        use.leastValues(),
        use.mostValues(),
        use.severalValued(),
        use.classes(),
        use.triplesTo(NodeGroup::isUntyped),
        use.values().stream()
            .filter(v -> v.group().isLiteral())
            .map(ClassProfile::literals)
            .toList(),
        use.exampleValues());
  }

  private static Literals literals(ValueProfile values) {
    NodeGroup group = values.group();
    return new Literals(
        group.datatype(),
        Optional.of(group.language()).filter(tag -> !tag.isEmpty()),
        group.sort() == NodeGroup.Sort.LITERAL,
        values.triples(),
        values.range().map(ValueProfile.Range::least),
        values.range().map(ValueProfile.Range::greatest),
        values.examples().stream().map(ValueProfile.Example::value).toList());
  }
}

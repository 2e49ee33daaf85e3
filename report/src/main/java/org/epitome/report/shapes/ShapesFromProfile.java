package org.epitome.report.shapes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.term.Vocabulary;

/** Infers shapes from a profile, for a summary of any kind. */
public final class ShapesFromProfile {
  private final Profile profile;
  private final Thresholds thresholds;
  private final ValueRules values;

  private ShapesFromProfile(Profile profile, Thresholds thresholds, ValueRules values) {
    this.profile = profile;
    this.thresholds = thresholds;
    this.values = values;
  }

  public static ShapeSet of(Profile profile, Thresholds thresholds) {
    Ancestry ancestry = new Ancestry();
    profile.subclassLinks().stream()
        .filter(link -> link.property().equals(Vocabulary.SUB_CLASS_OF))
        .forEach(link -> ancestry.add(link.subclass(), link.superclass()));
    Map<String, List<NodeGroup>> members = new HashMap<>();
    for (NodeGroup group : profile.groups()) {
      for (String type : ancestry.above(group.classes())) {
        members.computeIfAbsent(type, key -> new ArrayList<>()).add(group);
      }
    }
    ShapesFromProfile maker =
        new ShapesFromProfile(
            profile, thresholds, new ValueRules(profile, members, ancestry, thresholds));
    long typed = profile.typedNodes();
    Stream<ClassShape> shapes =
        members.entrySet().stream()
            .filter(
                type ->
                    thresholds.isSupported(
                        type.getValue().stream().mapToLong(NodeGroup::nodes).sum(), typed))
            .map(type -> maker.shape(type.getKey(), profile.describe(type.getValue())));
    return new ShapeSet(ShapeSet.largestFirst(shapes), profile.stats().typeProperties(), ancestry);
  }

  private ClassShape shape(String type, Population instances) {
    return new ClassShape(
        type,
        instances.nodes(),
        instances.properties().stream()
            .filter(use -> !profile.stats().typeProperties().contains(use.property()))
            .filter(use -> thresholds.isSupported(use.subjects(), instances.nodes()))
            .map(use -> shape(use, instances.nodes()))
            .toList());
  }

  /** Only the instances that have a property are evidence that it has one value. */
  private PropertyShape shape(PropertyProfile use, long instances) {
    return new PropertyShape(
        use.property(),
        use.subjects(),
        use.triples(),
        use.severalValued(),
        thresholds.isConfident(use.subjects(), instances),
        thresholds.isConfident(use.subjects() - use.severalValued(), use.subjects()),
        values.alternatives(use));
  }
}

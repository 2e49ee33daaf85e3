package org.epitome.report.change;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryStats;
import org.epitome.report.classes.ClassFigures;
import org.epitome.report.classes.ClassTree;
import org.epitome.report.classes.Overview;
import org.jspecify.annotations.Nullable;

/** One side of a comparison. */
final class Release {
  final String name;
  final SummaryStats stats;
  final Profile profile;
  final ClassFigures figures;
  final Map<String, List<NodeGroup>> members;
  private @Nullable Overview overview;

  Release(SummaryFolder folder) throws IOException {
    name = folder.toString();
    stats = folder.stats();
    profile = ProfileFolder.require(folder);
    figures = new ClassFigures(new ClassTree(profile));
    members = ClassCounts.members(profile);
  }

  /** None, if it has no such class. */
  List<NodeGroup> groups(String type) {
    return members.getOrDefault(type, List.of());
  }

  ClassCounts counts(String type) {
    return ClassCounts.of(profile, groups(type));
  }

  Overview overview() {
    if (overview == null) {
      overview = new Overview(figures);
    }
    return overview;
  }

  /** The triples of each property. */
  Map<String, Long> properties() {
    return figures.tree().everything().properties().stream()
        .collect(Collectors.toMap(PropertyProfile::property, PropertyProfile::triples));
  }

  long triples() {
    return figures.tree().everything().triples();
  }
}

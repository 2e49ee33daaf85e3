package org.epitome.query.explain.evidence;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.GroupImage.Group;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TermNodes;

/** Makes a {@link GroupImage} from a profile, or else from a summary's tables. */
final class Groupings {
  private static final Set<String> NO_LITERALS =
      Set.of(TermKinds.IRI, TermKinds.BLANK, TermKinds.TRIPLE);

  private final GroupImage.Builder builder;
  private final Map<String, BlockRow> blocks = new HashMap<>();
  private final Map<String, Integer> resources = new HashMap<>();
  private final Map<TermSort, Integer> literals = new HashMap<>();
  private final long nodes;

  private Groupings(SummaryFolder folder) {
    builder = new GroupImage.Builder(folder.stats().options().typeTerms());
    nodes = folder.stats().graph().nodes();
  }

  static GroupImage of(Profile profile) throws IOException {
    GroupImage.Builder builder = new GroupImage.Builder(profile.stats().typeProperties());
    for (NodeGroup group : profile.groups()) {
      TermSort sort = new TermSort(group.isLiteral(), group.datatype(), group.language());
      builder.add(new Group(sort, group.nodes(), group.examples()));
      group.types().forEach(type -> builder.type(group.number(), type.property(), type.type()));
      Interrupts.check();
      for (PropertyProfile use : profile.describe(List.of(group)).properties()) {
        for (ValueProfile value : use.values()) {
          builder.link(group.number(), use.property(), value.group().number(), value.triples());
        }
      }
    }
    return builder.build();
  }

  /** A group is a summary node without its literals, or the literals of one kind. */
  static GroupImage of(SummaryFolder folder) throws IOException {
    Groupings tables = new Groupings(folder);
    try (BlockRow.Cursor rows = folder.blocks()) {
      while (rows.next()) {
        tables.blocks.put(rows.term(), rows.row());
      }
    }
    try (EdgeRow.Cursor rows = folder.edges()) {
      while (rows.next()) {
        Interrupts.check();
        tables.add(rows.row());
      }
    }
    return tables.builder.build();
  }

  private void add(EdgeRow edge) {
    int from = resource(edge.subject());
    builder.type(from, edge.property(), edge.object());
    List<Integer> ends = ends(edge);
    for (int to : ends) {
      builder.link(from, edge.property(), to, Math.max(1, edge.triples() / ends.size()));
    }
  }

  private List<Integer> ends(EdgeRow edge) {
    BlockRow block = blocks.get(edge.object());
    if (block == null) {
      return List.of(
          edge.object().startsWith("\"")
              ? literal(TermSort.of(TermNodes.parse(edge.object())))
              : resource(edge.object()));
    }
    List<String> kinds = edge.kindList();
    List<Integer> ends = new ArrayList<>();
    if (block.nodes() > block.literals()
        && (kinds.isEmpty() || kinds.stream().anyMatch(NO_LITERALS::contains))) {
      ends.add(resource(edge.object()));
    }
    if (block.literals() > 0) {
      if (kinds.isEmpty() || kinds.contains(TermKinds.LITERAL)) {
        ends.add(literal(TermSort.ANY_LITERAL));
      }
      kinds.stream()
          .filter(kind -> kind.contains(":"))
          .map(kind -> new TermSort(true, Terms.iri(TermKinds.datatype(kind)), ""))
          .forEach(sort -> ends.add(literal(sort)));
    }
    return ends;
  }

  private int resource(String term) {
    BlockRow block = blocks.get(term);
    return resources.computeIfAbsent(
        term,
        unused ->
            builder.add(
                block == null
                    ? new Group(TermSort.RESOURCE, 1, List.of(term))
                    : new Group(
                        TermSort.RESOURCE,
                        Math.max(1, block.nodes() - block.literals()),
                        block.examples())));
  }

  /** The tables do not say how many there are. */
  private int literal(TermSort sort) {
    return literals.computeIfAbsent(sort, unused -> builder.add(new Group(sort, nodes, List.of())));
  }
}

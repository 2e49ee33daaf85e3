package org.epitome.compute.profile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MergedInboxes;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.profile.ProfileRows;

/**
 * Adds up the figures of the groups that this shard owns, and lists its subclass triples. The rows
 * are kept until {@link WriteProfile}, and the nodes that they name are marked as shown.
 */
public record AddUp(ProfileSpec spec) implements Step {
  /** This shard's rows of the tables, by file. */
  record Rendered(Map<String, byte[]> tables) implements ShardValue {}

  /** Those that the user named and that are no property of the graph. */
  public record Absent(List<String> subclassProperties) implements Report<Absent> {
    @Override
    public Absent merge(Absent other) {
      return this;
    }
  }

  @Override
  public void compute(ShardVertex vertex) throws IOException {
    TermNumbers numbers = vertex.get(TermNumbers.class);
    GroupSteps.Owned owned = vertex.take(GroupSteps.Owned.class);
    int propertyCount = vertex.shard().properties().size();
    GroupTally tally = new GroupTally(propertyCount);
    PropertyReach reach = new PropertyReach(new long[propertyCount]);
    ProfileRows rows = new ProfileRows(ShownNodes.marker(vertex));
    MergedInboxes groups = new MergedInboxes(vertex.inboxes(CountEdges.Channel.TALLIES));
    long valueRows = 0;
    for (int index = 0; groups.nextKey(); index++) {
      long group = owned.first() + index;
      List<FirstNodes> parts = new ArrayList<>();
      UseTally.Lack lack = (part, into) -> into.addAll(parts.get(part));
      long nodes = 0;
      long subjects = 0;
      FirstNodes examples = new FirstNodes();
      for (Inbox part; (part = groups.nextRecord()) != null; ) {
        nodes += part.getSmall();
        subjects += part.getSmall();
        FirstNodes first = new FirstNodes().receive(part);
        for (long left = part.getSmall(); left > 0; left--) {
          UseTally use = tally.use((int) part.getSmall());
          use.metAt(parts.size(), lack);
          use.receive(part);
        }
        parts.add(first);
        examples.addAll(first);
      }
      rows.group(group, nodes, subjects, examples.toArray(), owned.traits().get(index));
      int[] properties = tally.properties();
      for (int property : properties) {
        UseTally use = tally.take(property);
        use.metAt(parts.size(), lack);
        ProfileRows.Use row = use.row(numbers.ofProperty(property));
        rows.use(group, row);
        reach.subjects()[property] += row.subjects();
        valueRows += row.values().size();
      }
      vertex.count(ProfileCounter.PROPERTIES, properties.length);
    }
    vertex.count(ProfileCounter.GROUPS, owned.traits().size());
    vertex.count(ProfileCounter.VALUES, valueRows);
    vertex.count(ProfileCounter.SUBCLASSES, listSubclasses(vertex, numbers, rows));
    vertex.report(reach);
    vertex.put(new Rendered(rows.finish()));
  }

  private long listSubclasses(ShardVertex vertex, TermNumbers numbers, ProfileRows rows)
      throws IOException {
    Shard shard = vertex.shard();
    Adjacency edges = shard.edges();
    boolean[] givesSuperclass = spec.givesSuperclass(vertex);
    vertex.report(
        new Absent(
            spec.subclassTerms(vertex.host().graph().info().prefixes()).stream()
                .skip(1)
                .filter(term -> shard.properties().find(term) < 0)
                .toList()));
    long count = 0;
    // Only a property that the user has named can leave a data node.
    BitSet subjects = vertex.get(NodeRoles.class).schema().get(0, shard.nodeCount());
    if (!spec.subclassProperties().isEmpty()) {
      subjects.set(0, shard.nodeCount());
    }
    for (int node = subjects.nextSetBit(0); node >= 0; node = subjects.nextSetBit(node + 1)) {
      int end = edges.end(node);
      for (int first = edges.start(node), next = first + 1; first < end; first = next++) {
        int property = edges.property(first);
        if (givesSuperclass[property]) {
          while (next < end && edges.property(next) == property) {
            next++;
          }
          long[] superclasses = new long[next - first];
          for (int edge = first; edge < next; edge++) {
            superclasses[edge - first] = numbers.ofSlot(shard, edges.target(edge));
          }
          Arrays.sort(superclasses);
          for (long superclass : superclasses) {
            rows.subclass(numbers.ofSlot(shard, node), numbers.ofProperty(property), superclass);
          }
          count += superclasses.length;
        }
      }
    }
    return count;
  }
}

package org.epitome.report.classes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;
import org.epitome.report.classes.ClassFigures.GroupUse;
import org.epitome.report.classes.ClassFigures.Share;
import org.epitome.report.classes.ClassFigures.Shares;

/** Turns counts by group into counts by class. It is for one thread. */
final class ShareCounter {
  /** A class is listed for a property if it has at least this part of what the first one has. */
  private static final int LEAST_PART = 25;

  private final ClassTree tree;
  private final long[] counts;
  private final IntArrayList counted = new IntArrayList();

  ShareCounter(ClassTree tree) {
    this.tree = tree;
    this.counts = new long[tree.nodes().size()];
  }

  Shares ofValues(PropertyProfile use) {
    for (ValueProfile value : use.values()) {
      add(value.group(), value.triples());
    }
    return take();
  }

  Shares ofSubjects(List<GroupUse> users) {
    users.forEach(user -> add(user.group(), user.use().subjects()));
    return take();
  }

  private void add(NodeGroup group, long count) {
    for (int node : tree.nodesOf(group)) {
      if (counts[node] == 0) {
        counted.add(node);
      }
      counts[node] += count;
    }
  }

  private Shares take() {
    long most = 0;
    for (int i = 0; i < counted.size(); i++) {
      most = Math.max(most, counts[counted.getInt(i)]);
    }
    List<Share> main = new ArrayList<>();
    for (int i = 0; i < counted.size(); i++) {
      int node = counted.getInt(i);
      if (LEAST_PART * counts[node] >= most) {
        main.add(new Share(tree.nodes().get(node), counts[node]));
      }
      counts[node] = 0;
    }
    main.sort(
        (one, other) ->
            one.count() != other.count()
                ? Long.compare(other.count(), one.count())
                : Integer.compare(other.node().index(), one.node().index()));
    Shares shares = new Shares(main, counted.size());
    counted.clear();
    return shares;
  }
}

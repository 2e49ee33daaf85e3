package org.epitome.io.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.term.TermSlice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuccessionTest {
  private static final String MARKER = "graph.json";

  @TempDir private Path root;

  private int folders;

  @Test
  void whereverTwoWritersInARowAreStoppedReadersFindOneWholeGraph() throws IOException {
    Set<String> seen = new TreeSet<>();
    boolean firstEnded = false;
    for (int first = 0; !firstEnded; first++) {
      for (int second = 0; second < 40; second += 1 + first % 3) {
        Location target = graph("old", 3);
        firstEnded = replace(target, graph("new", 2), first);
        String between = read(target);
        assertThat(between).isIn(firstEnded ? List.of("new") : List.of("old", "new"));
        seen.add(between + (firstEnded ? "" : ", stopped"));

        boolean ended = replace(target, graph("newer", 2), second);
        assertThat(read(target)).isIn(ended ? List.of("newer") : List.of(between, "newer"));
        if (ended) {
          assertThat(target.list().stream().map(Location::name))
              .containsExactly(MARKER, "properties.bin", "shard-00000.bin", "shard-00001.bin");
          break;
        }
      }
    }
    assertThat(seen).containsExactly("new", "new, stopped", "old, stopped");
  }

  @Test
  void aReaderOfTheOldGraphGetsNoShardOfTheNew() throws IOException {
    Location target = graph("old", 2);
    StoredGraph opened = StoredGraph.open(target);
    Succession.replace(target, graph("new", 2), MARKER);
    assertThatThrownBy(() -> opened.shard(1)).hasMessageContaining("was replaced after");
  }

  /** Returns whether it came to its end within so many moves. */
  private static boolean replace(Location target, Location next, int moves) throws IOException {
    AtomicInteger left = new AtomicInteger(moves);
    try {
      Succession.replace(
          target,
          next,
          MARKER,
          move -> {
            if (left.getAndDecrement() == 0) {
              throw new InterruptedIOException();
            }
            move.make();
          });
      return true;
    } catch (InterruptedIOException stopped) {
      return false;
    }
  }

  /** A graph in which every term has the same name. */
  private Location graph(String name, int shards) throws IOException {
    GraphLoader loader = new GraphLoader(1, more -> {});
    for (int i = 0; i < 12; i++) {
      TermSlice term = new TermSlice().set("<urn:" + name + ":" + i + ">");
      loader.sinks().get(0).triple(term, term, term);
    }
    Location folder = new LocalLocation(Files.createDirectory(root.resolve("g" + folders++)));
    StoredGraph.write(loader.finish().split(shards, 1), folder, 1);
    return folder;
  }

  private static String read(Location folder) throws IOException {
    assertThat(StoredGraph.isAt(folder)).isTrue();
    assertThat(StoredGraph.KIND.objection(folder)).isNull();
    FlatGraph graph = FlatGraph.join(StoredGraph.open(folder), 1);
    String name = graph.nodes().text(0).split(":", -1)[1];
    assertThat(graph.nodes().size()).isEqualTo(12);
    for (int term = 0; term < 12; term++) {
      assertThat(List.of(graph.nodes().text(term), graph.properties().text(term)))
          .allMatch(text -> text.startsWith("<urn:" + name + ":"));
    }
    return name;
  }
}

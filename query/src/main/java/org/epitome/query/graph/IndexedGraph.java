package org.epitome.query.graph;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import org.apache.jena.graph.Node;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A {@link FlatGraph} that can be read in any direction. Each index is built when first asked for,
 * in time linear in the graph, and takes 8 bytes a triple. Any thread may read it.
 *
 * <p>Every term has a <em>value</em>: a node's is its number, and a property that is no node has
 * one above all nodes.
 */
public final class IndexedGraph {
  /** Stands for a term that the graph does not have. */
  public static final int ABSENT = -1;

  private static final int LINEAR_SEARCH = 8;
  private static final int RECENT_TERMS = 1 << 8;

  /** Decoded terms may fill about a tenth of the heap. */
  private static final int HEAP_PER_DECODED = 2048;

  /** Immutable, so that threads can share the caches without locks. */
  private record Known(Node term, int value) {}

  private final FlatGraph flat;
  private final @Nullable Known[] recent = new Known[RECENT_TERMS];
  private final int[] valueOfProperty;
  private final Int2IntOpenHashMap propertyOfValue = new Int2IntOpenHashMap();
  private final int[] subjectCounts;
  private final int[] objectCounts;
  private final @Nullable Known[] decoded;
  private volatile @Nullable PropertyIndex byProperty;
  private volatile @Nullable Adjacency incoming;

  public IndexedGraph(FlatGraph flat) {
    this.flat = flat;
    Hashes properties = flat.properties().hashes();
    valueOfProperty = new int[properties.size()];
    propertyOfValue.defaultReturnValue(ABSENT);
    for (int property = 0; property < valueOfProperty.length; property++) {
      int node = flat.nodes().hashes().search(properties.high(property), properties.low(property));
      valueOfProperty[property] = node >= 0 ? node : flat.nodes().size() + property;
      propertyOfValue.put(valueOfProperty[property], property);
    }
    subjectCounts = new int[properties.size()];
    objectCounts = new int[properties.size()];
    long room = Runtime.getRuntime().maxMemory() / HEAP_PER_DECODED;
    decoded = new Known[(int) Math.min(room, (long) flat.nodes().size() + properties.size())];
  }

  public FlatGraph flat() {
    return flat;
  }

  public int nodeCount() {
    return flat.nodes().size();
  }

  public int propertyCount() {
    return valueOfProperty.length;
  }

  public int tripleCount() {
    return flat.edges().edgeCount();
  }

  /** The value of a concrete term, or {@link #ABSENT}. */
  public int value(Node term) {
    // ARQ makes a pattern anew for each row of an OPTIONAL or EXISTS, mostly from the same terms.
    int slot = term.hashCode() & (RECENT_TERMS - 1);
    Known known = recent[slot];
    if (known == null || !term.equals(known.term)) {
      known = new Known(term, lookUp(term));
      recent[slot] = known;
    }
    return known.value;
  }

  private int lookUp(Node term) {
    String text = Terms.format(term);
    int node = flat.nodes().find(text);
    if (node >= 0) {
      return node;
    }
    int property = flat.properties().find(text);
    return property < 0 ? ABSENT : valueOfProperty[property];
  }

  public int valueOfProperty(int property) {
    return valueOfProperty[property];
  }

  /** The property with that value, or {@link #ABSENT}. */
  public int propertyOfValue(int value) {
    return propertyOfValue.get(value);
  }

  public Node term(int value) {
    int slot = value < decoded.length ? value : value % decoded.length;
    Known known = decoded[slot];
    if (known == null || known.value != value) {
      Node term =
          TermNodes.parse(
              value < nodeCount()
                  ? flat.nodes().text(value)
                  : flat.properties().text(value - nodeCount()));
      known = new Known(term, value);
      decoded[slot] = known;
    }
    return known.term;
  }

  public PropertyIndex byProperty() {
    PropertyIndex index = byProperty;
    return index == null ? indexByProperty() : index;
  }

  private synchronized PropertyIndex indexByProperty() {
    if (byProperty == null) {
      byProperty = PropertyIndex.of(flat.edges(), propertyCount());
    }
    return byProperty;
  }

  /** Each node's outgoing edges, or its incoming ones, sorted by property and other end. */
  public Adjacency edges(boolean forward) {
    if (forward) {
      return flat.edges();
    }
    Adjacency index = incoming;
    return index == null ? indexIncoming() : index;
  }

  private synchronized Adjacency indexIncoming() {
    if (incoming == null) {
      incoming = byProperty().incoming(nodeCount());
    }
    return incoming;
  }

  /** The number of distinct subjects of a property, or of its objects. */
  public int endCount(int property, boolean subjects) {
    int[] counts = subjects ? subjectCounts : objectCounts;
    int count = counts[property];
    if (count == 0) { // Threads that meet here store the same number.
      count = ends(property, subjects).cardinality();
      counts[property] = count;
    }
    return count;
  }

  /** The subjects of a property, or its objects. */
  public BitSet ends(int property, boolean subjects) {
    PropertyIndex index = byProperty();
    int[] nodes = subjects ? index.subjects() : index.objects();
    BitSet ends = new BitSet(nodeCount());
    for (int triple = index.start(property); triple < index.end(property); triple++) {
      ends.set(nodes[triple]);
    }
    return ends;
  }

  /** The first place in a sorted range whose number is at least {@code key}, or the range's end. */
  public static int lowerBound(int[] sorted, int from, int to, int key) {
    int low = from;
    int high = to;
    while (high - low > LINEAR_SEARCH) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    while (low < high && sorted[low] < key) {
      low++;
    }
    return low;
  }
}

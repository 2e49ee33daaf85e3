package org.epitome.api;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
import org.epitome.api.Equivalence.Links;
import org.epitome.api.Equivalence.Name;
import org.epitome.compute.quotients.refinement.EdgeDirection;
import org.epitome.compute.quotients.refinement.Neighbourhoods;
import org.epitome.compute.quotients.refinement.SignatureHash;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.pattern.Labels;
import org.epitome.io.term.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * One node of a shard's arrays, as an {@link Equivalence} sees it. Nothing is copied until read.
 */
record NodeView(Neighbourhoods graph, int node) implements Equivalence.Node {
  @Override
  public String term() {
    return graph.nodes().text(node);
  }

  @Override
  public boolean isLiteral() {
    return graph.nodes().isLiteral(node);
  }

  @Override
  public Name block() {
    return name(graph.blocks(), node);
  }

  @Override
  public List<Name> types() {
    return new LazyNames() {
      @Override
      void addSetTo(SignatureHash signature) {
        graph.types(node, signature.beginSet());
        signature.endSet();
      }

      @Override
      List<Name> list() {
        Set<Name> types = new TreeSet<>();
        graph.types(node, (high, low) -> types.add(new Name(high, low)));
        return List.copyOf(types);
      }
    };
  }

  @Override
  public Iterable<Links> outgoing() {
    return new ByProperty(graph, graph.edges(EdgeDirection.OUTGOING), node);
  }

  @Override
  public Iterable<Links> incoming() {
    return new ByProperty(graph, graph.edges(EdgeDirection.INCOMING), node);
  }

  private static Name name(Hashes hashes, int index) {
    return new Name(hashes.high(index), hashes.low(index));
  }

  /**
   * Names that mostly go straight into a signature, and so are listed and sorted only on demand.
   */
  abstract static class LazyNames extends AbstractList<Name> {
    private @Nullable List<Name> listed;

    abstract void addSetTo(SignatureHash signature);

    abstract List<Name> list();

    private List<Name> listed() {
      if (listed == null) {
        listed = list();
      }
      return listed;
    }

    @Override
    public Name get(int index) {
      return listed().get(index);
    }

    @Override
    public int size() {
      return listed().size();
    }
  }

  private record ByProperty(Neighbourhoods graph, Adjacency edges, int node)
      implements Iterable<Links> {
    @Override
    public Iterator<Links> iterator() {
      return new Iterator<>() {
        private final int end = edges.end(node);
        private int edge = edges.start(node);

        @Override
        public boolean hasNext() {
          while (edge < end && !graph.decides(edges.property(edge))) {
            edge++;
          }
          return edge < end;
        }

        @Override
        public Links next() {
          if (!hasNext()) {
            throw new NoSuchElementException();
          }
          int from = edge++;
          while (edge < end && edges.property(edge) == edges.property(from)) {
            edge++;
          }
          return new EdgeRange(graph, edges, from, edge);
        }
      };
    }
  }

  private record EdgeRange(Neighbourhoods graph, Adjacency edges, int from, int to)
      implements Links {
    @Override
    public Name property() {
      return name(graph.properties().hashes(), edges.property(from));
    }

    @Override
    public String iri() {
      return Labels.ofTerm(graph.properties().text(edges.property(from)));
    }

    @Override
    public int count() {
      return to - from;
    }

    @Override
    public List<Name> blocks() {
      return new LazyNames() {
        @Override
        void addSetTo(SignatureHash signature) {
          signature.addSet(graph.blocks(), edges.targets(), from, to);
        }

        @Override
        List<Name> list() {
          return Arrays.stream(edges.targets(), from, to)
              .mapToObj(slot -> name(graph.blocks(), slot))
              .sorted()
              .toList();
        }
      };
    }
  }
}

package org.epitome.query.counts;

import java.util.Set;

/** The nodes or triples that a row stands for: it occurs once for each. Never empty. */
sealed interface Portion permits Crowd, Portion.Triples, Portion.Some {
  long size();

  /** The triples of one property from the nodes of one crowd to those of a stand-in. */
  final class Triples implements Portion {
    final Crowd.Use use;
    final StandIn object;
    private final long size;

    Triples(Crowd.Use use, StandIn object, long size) {
      this.use = use;
      this.object = object;
      this.size = size;
    }

    @Override
    public long size() {
      return size;
    }
  }

  /** So many of a crowd's nodes, but not all. */
  final class Some implements Portion {
    /** Portions whose subjects are all the other nodes of the crowd, if such are known. */
    final Set<Portion> rest;

    private final long size;

    Some(long size, Set<Portion> rest) {
      this.size = size;
      this.rest = rest;
    }

    @Override
    public long size() {
      return size;
    }
  }
}

package org.epitome.api;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.epitome.api.Equivalence.Name;
import org.epitome.api.Equivalence.Signature;
import org.epitome.compute.quotients.refinement.EdgeDirection;
import org.epitome.compute.quotients.refinement.Neighbourhoods;
import org.epitome.compute.quotients.refinement.SignatureHash;
import org.epitome.compute.quotients.refinement.SignatureHash.Item;
import org.epitome.compute.quotients.refinement.Signer;
import org.epitome.compute.quotients.roles.HashSink;
import org.epitome.io.term.Hash128;

/** Lets the shards call an {@link Equivalence}. */
record EquivalenceSigner(Equivalence equivalence) implements Signer, Serializable {
  @Override
  public void sign(Neighbourhoods graph, int node, SignatureHash signature) {
    equivalence.sign(new NodeView(graph, node), new Hashed(signature));
  }

  List<EdgeDirection> directions() {
    return switch (equivalence.directions()) {
      case OUTGOING -> List.of(EdgeDirection.OUTGOING);
      case INCOMING -> List.of(EdgeDirection.INCOMING);
      case BOTH -> List.of(EdgeDirection.OUTGOING, EdgeDirection.INCOMING);
    };
  }

  private record Hashed(SignatureHash hash) implements Signature {
    @Override
    public Signature add(long number) {
      return add(Item.NUMBER, number, 0);
    }

    @Override
    public Signature add(boolean flag) {
      return add(Item.NUMBER, flag ? 1 : 0, 1);
    }

    @Override
    public Signature add(String text) {
      Hash128 hashed = Hash128.of(text);
      return add(Item.TEXT, hashed.high(), hashed.low());
    }

    @Override
    public Signature add(Name name) {
      return add(Item.NAME, name.high(), name.low());
    }

    private Signature add(Item item, long high, long low) {
      hash.add(item, high, low);
      return this;
    }

    @Override
    public Signature addSet(Collection<Name> names) {
      if (names instanceof NodeView.LazyNames lazy) {
        lazy.addSetTo(hash);
      } else {
        HashSink set = hash.beginSet();
        names.forEach(name -> set.add(name.high(), name.low()));
        hash.endSet();
      }
      return this;
    }

    @Override
    public Signature separate() {
      return add(Item.SEPARATOR, 0, 0);
    }
  }
}

package org.epitome.api;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Terms;

/**
 * What makes two data nodes share a block, told as what one node does in one round. {@link
 * Summarizer#of(Equivalence)} runs it.
 *
 * <p>In round 0 all data nodes share a block. Each further round keeps two nodes together if they
 * were together and get the same signature. Rounds go on until nothing splits, or for {@link
 * Summarizer#depth} rounds. A schema node is never signed, and is its own block.
 *
 * <pre>{@code
 * Equivalence sameProperties =
 *     (node, signature) -> node.outgoing().forEach(links -> signature.add(links.property()));
 * }</pre>
 *
 * <p>A signature must follow from the node and from the object's fields alone: a node is signed
 * again only when a block that it can see has changed. Each shard works on its own serialized copy
 * of the object, so it need not be thread-safe, and changes to its fields are lost.
 */
@FunctionalInterface
public interface Equivalence extends Serializable {
  /** Adds to the signature all that tells the node from others. Neither outlives the call. */
  void sign(Node node, Signature signature);

  /**
   * The edges that {@link #sign} looks along. Leaving out the incoming ones saves time and memory.
   */
  default Directions directions() {
    return Directions.BOTH;
  }

  /** Which of {@link Node#outgoing} and {@link Node#incoming} may be called. */
  enum Directions {
    OUTGOING,
    INCOMING,
    BOTH
  }

  /**
   * A data node as the round before left it. It shows no edge of a {@linkplain
   * Summarizer#genericProperties generic property}, and only data triples if {@linkplain
   * Summarizer#ignoreTypes types are ignored}.
   */
  interface Node {
    /** Its term as in N-Triples, such as {@code <http://example.org/a>} or {@code "chat"@fr}. */
    String term();

    boolean isLiteral();

    Name block();

    /**
     * Its classes, each once, ascending; {@linkplain Summarizer#generalizeTypes generalized} if
     * asked.
     */
    List<Name> types();

    /** The edges from it, by property, in an order that is the same for all nodes. */
    Iterable<Links> outgoing();

    /** The edges to it, likewise. */
    Iterable<Links> incoming();
  }

  /** A node's edges with one property in one direction. There is at least one. */
  interface Links {
    Name property();

    /** The property's IRI, without angle brackets. */
    String iri();

    int count();

    /** The block at the far end of each edge, ascending, with repeats. */
    List<Name> blocks();
  }

  /**
   * A sequence of values. Two signatures are the same if the same methods were called with equal
   * arguments in the same order.
   */
  interface Signature {
    Signature add(long number);

    Signature add(boolean flag);

    Signature add(String text);

    Signature add(Name name);

    /** Adds one value for all these names, whatever their order and their repeats. */
    Signature addSet(Collection<Name> names);

    /**
     * Ends a list of values whose length varies, so that none is taken for one of the next list.
     */
    Signature separate();
  }

  /**
   * The 128-bit hash that stands for a block, a property or a schema node. Its order means nothing.
   */
  record Name(long high, long low) implements Comparable<Name>, Serializable {
    /** The name of a property or schema node, from its full IRI without angle brackets. */
    public static Name ofIri(String iri) {
      Hash128 hash = Hash128.of(Terms.iri(iri));
      return new Name(hash.high(), hash.low());
    }

    @Override
    public int compareTo(Name other) {
      return Hash128.compare(high, low, other.high, other.low);
    }
  }
}

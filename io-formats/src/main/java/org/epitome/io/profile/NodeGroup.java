package org.epitome.io.profile;

import java.util.List;

/**
 * Nodes that the profile does not tell apart. Each node of the graph is in one group.
 *
 * @param number its place in {@link Profile#groups}
 * @param subjects how many of its nodes are the subject of a triple
 * @param types of a typed group, the type triples that each of its nodes has
 * @param classes the distinct classes of those
 * @param block of a block's group, that block; else empty
 * @param datatype of a group of literals, the term of their datatype; else empty
 * @param language of a group of literals, their language tag; else empty
 */
public record NodeGroup(
    int number,
    Sort sort,
    long nodes,
    long subjects,
    List<Typing> types,
    List<String> classes,
    String block,
    String datatype,
    String language,
    List<String> examples) {

  /** What a group's nodes have in common. */
  public enum Sort {
    /** One exact set of types. They may be schema nodes. */
    TYPED,
    /** They are the untyped IRIs and blank nodes of one block. */
    BLOCK,
    /**
     * They are the untyped data nodes of all blocks that are too small for a group of their own.
     */
    REST,
    /** They are untyped schema nodes. */
    SCHEMA,
    /** One datatype and language, and a text that the datatype allows. */
    LITERAL,
    /** One datatype, and a text that it does not allow. */
    INVALID,
    /** They are triple terms. */
    TRIPLE
  }

  /** A class, and the property that gave it. */
  public record Typing(String property, String type) {}

  public boolean isLiteral() {
    return sort == Sort.LITERAL || sort == Sort.INVALID;
  }

  /** Whether its nodes are IRIs or blank nodes without a type. */
  public boolean isUntyped() {
    return sort == Sort.BLOCK || sort == Sort.REST || sort == Sort.SCHEMA;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NodeGroup group && number == group.number;
  }

  @Override
  public int hashCode() {
    return number;
  }
}

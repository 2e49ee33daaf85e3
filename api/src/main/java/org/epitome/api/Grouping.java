package org.epitome.api;

import com.google.gson.JsonObject;

/** The figures of a grouped graph, as its {@code stats.json} has them. */
public final class Grouping {
  private final JsonObject stats;

  Grouping(JsonObject stats) {
    this.stats = stats;
  }

  /** The input's distinct triples. */
  public long triples() {
    return count("triples");
  }

  /** The triples that were grouped: the input's and the inferred ones. */
  public long closedTriples() {
    return count("closedTriples");
  }

  /** The super-nodes: distinct sets of two or more subjects. */
  public long groups() {
    return count("groups");
  }

  /** The triples that share their property and object with no other, kept or dropped. */
  public long singletons() {
    return count("singletons");
  }

  /** The written triples, without those that say who is in which group. */
  public long groupedTriples() {
    return count("groupedTriples");
  }

  public long membershipTriples() {
    return count("membershipTriples");
  }

  /** The share of the closed triples that was saved, memberships counted. May be negative. */
  public double reduction() {
    return stats.get("reduction").getAsDouble();
  }

  /** The share that was saved if memberships are taken to cost nothing. */
  public double reductionWithoutMembership() {
    return stats.get("reductionWithoutMembership").getAsDouble();
  }

  private long count(String name) {
    return stats.get(name).getAsLong();
  }
}

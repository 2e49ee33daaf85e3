package org.epitome.report.oddity;

import java.util.Optional;

/**
 * What nearly holds of a property. It has no counts, so equal rules of two profiles are the same
 * rule. Terms are in canonical form.
 */
public sealed interface Rule {
  String property();

  /** The subjects that it is about; empty for all. */
  default Optional<Scope> scope() {
    return Optional.empty();
  }

  /** The values of this datatype are valid. It counts triples. */
  record Valid(String property, String datatype) implements Rule {}

  /** The property is written as {@code usual}. It counts triples. */
  record PropertySpelling(String property, String usual) implements Rule {}

  /** The class that this type property gives is written as {@code usual}. It counts nodes. */
  record ClassSpelling(String property, String type, String usual) implements Rule {}

  /** Every instance has the property. It counts nodes. */
  record Required(Scope instances, String property) implements Rule {
    @Override
    public Optional<Scope> scope() {
      return Optional.of(instances);
    }
  }

  /** A node that has the property has one value. It counts nodes. */
  record Single(Optional<Scope> scope, String property) implements Rule {}

  /** The values are literals of one datatype. It counts triples. */
  record Datatype(Optional<Scope> scope, String property, String datatype) implements Rule {}

  /** The values are no literals. It counts triples. */
  record Nodes(Optional<Scope> scope, String property) implements Rule {}

  /** The values that are no literals have one class. It counts triples. */
  record Range(Optional<Scope> scope, String property, Scope range) implements Rule {}

  /** The instances of a class are not also of another. It counts nodes. */
  record Disjoint(String property, Scope instances, Scope other) implements Rule {
    @Override
    public Optional<Scope> scope() {
      return Optional.of(instances);
    }
  }

  /** The nodes that have the property have one class. It counts nodes. */
  record Domain(String property, Scope domain) implements Rule {}
}

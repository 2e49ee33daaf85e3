package org.epitome.compute.roles;

import java.util.BitSet;
import org.epitome.io.term.TermCollector;

/**
 * Which of a shard's slots hold schema nodes.
 *
 * @param schemaTerms those nodes' terms, mirrored ones included, by hash
 */
public record NodeRoles(BitSet schema, TermCollector schemaTerms) {
  public boolean isSchema(int slot) {
    return schema.get(slot);
  }
}

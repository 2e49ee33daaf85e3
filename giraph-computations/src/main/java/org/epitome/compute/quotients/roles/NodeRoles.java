package org.epitome.compute.quotients.roles;

import java.util.BitSet;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermTable;

/**
 * Which of a shard's slots hold schema nodes.
 *
 * @param schemaTerms those nodes' terms, mirrored ones included, by hash
 */
public record NodeRoles(BitSet schema, TermCollector schemaTerms) implements ShardValue {
  public boolean isSchema(int slot) {
    return schema.get(slot);
  }

  /** The own data nodes that can have no type: literals and triple terms. */
  public BitSet literals(TermTable nodes) {
    BitSet literals = new BitSet();

    for (int node = 0; node < nodes.size(); node++) {
      if (!isSchema(node) && !nodes.canBeSubject(node)) {
        literals.set(node);
      }
    }
    return literals;
  }
}

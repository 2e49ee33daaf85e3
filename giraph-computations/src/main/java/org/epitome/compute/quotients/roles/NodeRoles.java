package org.epitome.compute.quotients.roles;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.BitSet;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermTable;

/**
 * Which of a shard's slots hold schema nodes, and which of its own nodes have the same types.
 *
 * @param schemaTerms those nodes' terms, mirrored ones included, by hash
 * @param termOfSlot the number of each among those
 */
public record NodeRoles(
    BitSet schema, TermCollector schemaTerms, Int2IntMap termOfSlot, TypeSets types)
    implements ShardValue {
  /** Gives the schema nodes their colours, as far as there is room for their slots. */
  public void colour(Hashes colours) {
    for (int slot = schema.nextSetBit(0);
        slot >= 0 && slot < colours.size();
        slot = schema.nextSetBit(slot + 1)) {
      colours.set(slot, schemaTerms.hashes(), termOfSlot.get(slot));
    }
  }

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

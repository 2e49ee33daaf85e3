package org.epitome.query.blocks;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.summary.Quotient;

/** Works patterns out on blocks, where that is exact. */
record OnBlocks(Quotient summary, Explanation explanation) implements SetRewriter.Source {
  @Override
  public Optional<Op> rows(Op op, Set<Var> wanted) throws IOException {
    Optional<BlockMatches> matches = BlockMatches.of(summary, op, wanted);
    if (matches.isEmpty()) {
      return Optional.empty();
    }
    BlockTables tables = new BlockTables(summary, matches.get());
    if (!summary.facts().hasExtents() && wanted.stream().anyMatch(tables::hasBlocks)) {
      explanation.note("a pattern is exact on blocks, but the summary has no extents");
      return Optional.of(op);
    }
    explain(matches.get());
    return Optional.of(tables.expanded());
  }

  @Override
  public Optional<Op> counts(OpGroup group, Var counted, Set<Var> wanted) throws IOException {
    Optional<BlockMatches> matches = BlockMatches.of(summary, group.getSubOp(), wanted);
    if (matches.isEmpty() || !matches.get().columns().containsAll(wanted)) {
      return Optional.empty();
    }
    BlockTables tables = new BlockTables(summary, matches.get());
    if (group.getGroupVars().getVars().stream().anyMatch(tables::hasBlocks)) {
      return Optional.empty();
    }
    explain(matches.get());
    return Optional.of(tables.counted(group, counted));
  }

  private void explain(BlockMatches matches) throws IOException {
    if (explanation.isWanted()) {
      explanation.note("exact on blocks: " + summary.saving(matches.read()));
    }
  }
}

package org.epitome.query.blocks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.TripleCursor;
import org.epitome.query.match.Candidates;
import org.epitome.query.match.EncodedPattern;
import org.epitome.query.match.JoinOrder;
import org.epitome.query.prune.Embedding;
import org.epitome.query.prune.Pruner;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Operators;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.BlockMembers;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;

/**
 * Answers through a quotient summary, in three moves: what is exact on blocks is worked out there,
 * what has no match on the summary is cut out, and the rest is matched on the data with its
 * variables confined to the blocks where they may lie.
 */
public record SummaryRoute(OfferedSummary offered) implements Route {
  /** Any look at a summary costs about this many triples, so one no larger is always consulted. */
  private static final long FEW_TRIPLES = 500;

  /** The summary is consulted if the data would take this many times its work. */
  private static final int LEAST_ADVANTAGE = 4;

  @Override
  public Plan plan(Query query, Data data, Explanation explanation) throws IOException {
    Optional<Quotient> summary = offered.forData(data, explanation);
    if (summary.isEmpty()) {
      return PLAIN.plan(query, data, explanation);
    }
    if (query.isDescribeType() && !data.isGiven() && !new Pruner(summary.get()).isEmpty(query)) {
      throw offered.cannotAnswerAlone("DESCRIBE prints the data's triples");
    }
    return Plan.of(query, data)
        .with(
            (algebra, candidates) ->
                new Attempt(summary.get(), new Pruner(summary.get()), data, explanation)
                    .rewrite(query, algebra, candidates, offered));
  }

  private record Attempt(Quotient summary, Pruner pruner, Data data, Explanation explanation) {
    Op rewrite(Query query, Op algebra, Candidates candidates, OfferedSummary offered)
        throws IOException {
      if (data.isRead() && isCheaperOnData(algebra)) {
        explanation.note("route: the plain data, which is less work here than the summary");
        return algebra;
      }
      // Which rows a LIMIT without ORDER BY gives depends on the order in which they are found.
      boolean keepsOrder = data.isGiven() && Operators.takesFirstRows(algebra);
      OnBlocks onBlocks = new OnBlocks(summary, explanation);
      Op rest = algebra;
      if (!keepsOrder) {
        rest = query.isAskType() ? onBlocks.rewriteSet(rest, Set.of()) : onBlocks.rewrite(rest);
      }
      rest = Operators.readsGraph(rest) ? pruned(rest) : rest;
      if (!Operators.readsGraph(rest)) {
        explanation.note("route: the summary alone");
        return rest;
      }
      if (!data.isGiven()) {
        throw offered.cannotAnswerAlone("the query may have answers that its blocks do not settle");
      }
      boolean narrowed = false;
      for (List<Triple> pattern : keepsOrder ? List.<List<Triple>>of() : Operators.leading(rest)) {
        narrowed |= narrow(pattern, candidates);
      }
      explanation.note(narrowed ? "route: the data, narrowed to blocks" : "route: the data");
      return rest;
    }

    private boolean isCheaperOnData(Op algebra) throws IOException {
      if (summary.facts().triples() <= FEW_TRIPLES
          || Operators.any(algebra, OpPath.class::isInstance)) {
        return false;
      }
      List<List<Triple>> patterns = Operators.leading(algebra);
      double onData = 0;
      long onSummary = FEW_TRIPLES;
      TripleCursor cursor = new TripleCursor(summary.graph());
      for (List<Triple> pattern : patterns) {
        onData += JoinOrder.of(new EncodedPattern(data.graph(), pattern)).cost();
        for (Triple triple : pattern) {
          int property =
              triple.getPredicate().isConcrete()
                  ? summary.graph().value(triple.getPredicate())
                  : TripleCursor.ANY;
          onSummary += cursor.open(TripleCursor.ANY, property, TripleCursor.ANY).remaining();
        }
      }
      return !patterns.isEmpty() && onData < onSummary * LEAST_ADVANTAGE;
    }

    /** Tries the query's pattern as a whole, and then each basic graph pattern in it. */
    private Op pruned(Op op) {
      if (op instanceof OpModifier || op instanceof OpGroup || op instanceof OpExtend) {
        return ((Op1) op).copy(pruned(((Op1) op).getSubOp()));
      }
      if (pruner.isEmpty(op)) {
        explanation.note(
            "pruned: no match on the summary, so none of the "
                + Explanation.count(summary.facts().dataNodes(), "data node")
                + " is read");
        return OpTable.empty();
      }
      return op instanceof OpBGP
          ? op
          : Transformer.transformSkipService(
              new TransformCopy() {
                @Override
                public Op transform(OpBGP bgp) {
                  if (!pruner.isEmpty(bgp)) {
                    return bgp;
                  }
                  explanation.note("pruned: no match for " + bgp.getPattern().getList());
                  return OpTable.empty();
                }
              },
              op);
    }

    private boolean narrow(List<Triple> triples, Candidates candidates) throws IOException {
      if (!summary.facts().hasExtents() || !summary.knowsItsBlocks()) {
        return false;
      }
      BlockMembers members = summary.members();
      EncodedPattern pattern = new EncodedPattern(data.graph(), triples);
      double plainCost = JoinOrder.of(pattern).cost();
      if (plainCost < members.readingCost()) {
        explanation.note("not narrowed: matching on the data is less work than reading extents");
        return false;
      }
      Embedding embedding = pruner.embedding(triples.stream().map(TriplePath::new).toList());
      List<Var> worthwhile = new ArrayList<>();
      BitSet blocks = new BitSet();
      for (Var variable : pattern.nodeVariables()) {
        long kept = members.count(embedding.nodesOf(variable));
        int reach = pattern.reach(variable);
        if (kept <= plainCost && Candidates.isWorthwhile(kept, reach)) {
          worthwhile.add(variable);
          blocks.or(embedding.nodesOf(variable));
          explanation.note(Explanation.confined(variable, kept, reach));
        }
      }
      members.read(blocks);
      Map<Var, BitSet> confined = new HashMap<>();
      for (Var variable : worthwhile) {
        confined.put(variable, members.in(data.graph(), embedding.nodesOf(variable)));
      }
      candidates.confine(triples, confined);
      return !confined.isEmpty();
    }
  }
}

package org.epitome.query.blocks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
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
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.algebra.Operators;
import org.epitome.query.counts.Counting;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.TripleCursor;
import org.epitome.query.match.Candidates;
import org.epitome.query.match.EncodedPattern;
import org.epitome.query.prune.BlockPlacement;
import org.epitome.query.prune.Pruner;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.epitome.query.sparql.WorkEstimate;
import org.epitome.query.summary.BlockMembers;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;

/**
 * Answers through a quotient summary, in four moves: what its profile can count is counted there,
 * what is exact on blocks is worked out there, what has no match on the summary is cut out, and the
 * rest is matched on the data with its variables confined to the blocks where they may lie.
 */
public record SummaryRoute(OfferedSummary offered, Counting counting) implements Route {
  /** Any look at a summary takes about as long as reading this many triples. */
  private static final long LEAST_WORK = 4000;

  /** Placing a pattern on a summary goes over its properties' triples about so many times. */
  private static final int PASSES = 2;

  public SummaryRoute(OfferedSummary offered) {
    this(offered, new Counting(offered));
  }

  /** Reads the summary's graph and its profile now, and not on need. */
  public void load() throws IOException {
    offered.quotient();
    counting.load();
  }

  @Override
  public Plan plan(Query query, Data data, Explanation explanation) throws IOException {
    return plan(query, data, data, explanation);
  }

  /**
   * Plans a query on the data or on its saturation. The latter takes a saturated summary.
   *
   * @param stated the data that the summary should be of
   * @param data that again, or its saturation
   */
  public Plan plan(Query query, Data stated, Data data, Explanation explanation)
      throws IOException {
    boolean saturated = data != stated;
    // The profile of a summary that is too large may still be small.
    boolean onlyCounts = data.isGiven() && offered.isTooLarge() && offered.describes(stated);
    if (!onlyCounts && !offered.suits(stated, explanation)) {
      return PLAIN.plan(query, data, explanation);
    }
    if (query.isDescribeType()
        && !data.isGiven()
        && !new Pruner(offered.quotient()).isEmpty(query)) {
      throw offered.cannotAnswerAlone("DESCRIBE prints the data's triples");
    }
    return Plan.of(query, data)
        .with(
            (whole, candidates) -> {
              Counting.Counted counted =
                  counting.rewrite(query, whole, data, saturated, explanation);
              Op algebra = counted.algebra();
              if (algebra != whole && !Operators.readsGraph(algebra)) {
                explanation.note("route: the summary alone");
                return algebra;
              }
              counted
                  .obstacle()
                  .ifPresent(why -> explanation.note("not counted by the profile, since " + why));
              if (onlyCounts && !offered.suits(stated, explanation)) {
                explanation.note("route: the plain data");
                return algebra;
              }
              boolean maySpareSaturating = saturated && !data.isRead();
              if (data.isGiven()
                  && !maySpareSaturating
                  && !isWorthTrying(query, algebra, data, candidates)) {
                explanation.note("route: the plain data, which is less work here than the summary");
                return algebra;
              }
              return new Attempt(
                      offered.quotient(), new Pruner(offered.quotient()), data, explanation)
                  .rewrite(query, counted, candidates, offered);
            });
  }

  @Override
  public Route forNamedGraphs(Explanation explanation) {
    explanation.note("summary: not used, since it does not tell graphs apart");
    return PLAIN;
  }

  /** Reads the data first only where the summary is too costly a bet on sparing that. */
  private boolean isWorthTrying(Query query, Op algebra, Data data, Candidates candidates)
      throws IOException {
    if (!data.isRead()
        && WorkEstimate.isWorthTrying(
            SetRewriter.stake(offered.readingCost(), query, algebra), data.readingCost(), data)) {
      return true;
    }
    double plainWork = WorkEstimate.plainWork(algebra, data, candidates);
    if (!WorkEstimate.isWorthTrying(LEAST_WORK / SetRewriter.ODDS, plainWork, data)) {
      return false;
    }
    long work = LEAST_WORK + offered.readingCost();
    if (offered.isRead()) {
      IndexedGraph summary = offered.quotient().graph();
      TripleCursor cursor = new TripleCursor(summary);
      for (List<Triple> pattern : Operators.leading(algebra)) {
        for (Triple triple : pattern) {
          Node property = triple.getPredicate();
          int value = property.isConcrete() ? summary.value(property) : TripleCursor.ANY;
          work +=
              (long) PASSES * cursor.open(TripleCursor.ANY, value, TripleCursor.ANY).remaining();
        }
      }
    }
    return WorkEstimate.isWorthTrying(SetRewriter.stake(work, query, algebra), plainWork, data);
  }

  private record Attempt(Quotient summary, Pruner pruner, Data data, Explanation explanation) {
    Op rewrite(Query query, Counting.Counted counted, Candidates candidates, OfferedSummary offered)
        throws IOException {
      Op algebra = counted.algebra();
      // Which rows a LIMIT without ORDER BY gives depends on the order in which they are found.
      boolean keepsOrder = data.isGiven() && Operators.takesFirstRows(algebra);
      Op rest = algebra;
      if (!keepsOrder) {
        rest = new SetRewriter(new OnBlocks(summary, explanation)).rewrite(query, algebra);
      }
      rest = Operators.readsGraph(rest) ? pruned(rest, keepsOrder) : rest;
      if (!Operators.readsGraph(rest)) {
        explanation.note("route: the summary alone");
        return rest;
      }
      if (!data.isGiven()) {
        throw offered.cannotAnswerAlone(
            "the query may have answers that its blocks do not settle"
                + counted
                    .obstacle()
                    .map(why -> " (nor its class profile, since " + why + ")")
                    .orElse(""));
      }
      boolean narrowed = false;
      for (List<Triple> pattern : keepsOrder ? List.<List<Triple>>of() : Operators.leading(rest)) {
        narrowed |= narrow(pattern, candidates);
      }
      explanation.note(narrowed ? "route: the data, narrowed to blocks" : "route: the data");
      return rest;
    }

    /**
     * Tries the query's pattern as a whole, and then each basic graph pattern in it, unless the
     * order of rows must stay: without a part, the rest may be joined in another way.
     */
    private Op pruned(Op op, boolean keepsOrder) {
      if (op instanceof OpModifier || op instanceof OpGroup || op instanceof OpExtend) {
        return ((Op1) op).copy(pruned(((Op1) op).getSubOp(), keepsOrder));
      }
      if (pruner.isEmpty(op)) {
        explanation.note(
            "pruned: no match on the summary, so none of the "
                + Explanation.count(summary.facts().dataNodes(), "data node")
                + " is read");
        return OpTable.empty();
      }
      return op instanceof OpBGP || keepsOrder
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
      Candidates.Planned plain = candidates.plan(data.graph(), triples);
      EncodedPattern pattern = plain.pattern();
      double plainCost = plain.order().cost();
      if (!WorkEstimate.isWorthTrying(members.readingCost(), plainCost, data)) {
        explanation.note("not narrowed: that would not repay reading the extents");
        return false;
      }
      BlockPlacement embedding = pruner.embedding(triples.stream().map(TriplePath::new).toList());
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

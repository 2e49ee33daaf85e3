package org.epitome.query.summary;

import java.util.List;
import java.util.Optional;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathExpr.Either;
import org.epitome.query.path.PathExpr.Is;
import org.epitome.query.path.PathExpr.Meet;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.path.PathExpr.Repeat;
import org.epitome.query.path.PathExpr.Sequence;
import org.epitome.query.path.PathExpr.Step;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a path gives on a summary just the blocks of what it gives on the data, when it
 * starts at a schema node or at every node.
 *
 * <p>Say that a set of nodes <em>needs</em> k if it is a union of the classes of round k of
 * refinement. The start needs 0. A step from a set that needs k gives one that needs k + 1,
 * provided that refinement looked at those edges from their far end; if it can only end at schema
 * nodes it needs 0, and if it can only begin at them, 1. The nodes that pass a test are the ends of
 * its path taken backwards from every node. The path is exact if no set on the way needs more than
 * the summary's depth. Pairs of nodes, which {@code &} and {@code ~} compare, are never preserved.
 */
public final class Exactness {
  private static final int UNBOUNDED = SummaryFacts.FIXPOINT;

  private final @Nullable Quotient summary;
  private int deepest;
  private @Nullable String obstacle;

  private Exactness(@Nullable Quotient summary) {
    this.summary = summary;
  }

  public static boolean holds(Quotient summary, PathExpr path) {
    return obstacle(summary, path).isEmpty();
  }

  /**
   * A guess that needs no look at the summary: it takes only rdf:type and the schema properties to
   * lead to schema nodes. It decides no answer, only what is tried first.
   */
  public static boolean isLikely(SummaryFacts facts, PathExpr path) {
    Exactness check = new Exactness(null);
    check.need(path, 0);
    return !facts.saturated() && check.obstacle == null && check.deepest <= facts.depth();
  }

  /** Why the path is not known to be exact, worded to follow "because". */
  public static Optional<String> obstacle(Quotient summary, PathExpr path) {
    SummaryFacts facts = summary.facts();
    if (facts.saturated()) {
      return Optional.of("the summary is of the saturated graph, not of the data as it is");
    }
    if (!summary.knowsItsBlocks()) {
      return Optional.of("the data has schema nodes that are named like blocks");
    }
    Exactness check = new Exactness(summary);
    check.need(path, 0);
    if (check.obstacle != null || check.deepest <= facts.depth()) {
      return Optional.ofNullable(check.obstacle);
    }
    String needed = check.deepest == UNBOUNDED ? "the fixpoint" : "depth " + check.deepest;
    return Optional.of("it needs " + needed + " and the summary is " + facts.describe());
  }

  private int need(PathExpr path, int before) {
    int after = before;
    if (path instanceof Step step) {
      after = need(step, before);
    } else if (path instanceof Sequence) {
      for (PathExpr part : path.parts()) {
        after = need(part, after);
      }
    } else if (path instanceof Either) {
      after = path.parts().stream().mapToInt(part -> need(part, before)).max().orElse(0);
    } else if (path instanceof Repeat repeat) {
      after = Math.max(before, need(repeat.body(), before));
      if (repeat.mayRepeat() && after > before && need(repeat.body(), after) > after) {
        after = UNBOUNDED;
      }
    } else if (path instanceof NodeTest test) {
      after = Math.max(before, need(test.path().inverse(), 0));
    } else if (path instanceof Meet meet) {
      fail("blocks do not preserve '" + (meet.negated() ? '~' : '&') + "'");
    } else if (path instanceof Is is && summary != null && summary.schemaNode(is.term()) < 0) {
      fail(is.term() + " is not a schema node");
    }
    deepest = Math.max(deepest, after);
    return after;
  }

  private static int guessNeed(Step step, int before) {
    boolean isListed = !step.negated();
    if (isListed && Vocabulary.SCHEMA_PROPERTIES.containsAll(step.properties())) {
      return 0;
    }
    if (isListed && step.properties().stream().allMatch(Vocabulary.TYPE::equals)) {
      return step.forward() ? 0 : 1;
    }
    return (int) Math.min(UNBOUNDED, before + 1L);
  }

  private int need(Step step, int before) {
    if (summary == null) {
      return guessNeed(step, before);
    }
    if (!summary.reachesBlocks(step)) {
      return 0;
    }
    for (int number : step.propertiesIn(summary.graph())) {
      String property = summary.graph().flat().properties().text(number);
      if (!summary.facts().splitsBy(property, !step.forward())) {
        fail(
            "this %s summary does not tell nodes apart by their %s %s edges"
                .formatted(
                    summary.facts().stats().options().kind(),
                    step.forward() ? "incoming" : "outgoing",
                    property));
      }
    }
    return summary.leads(step, true, true) ? (int) Math.min(UNBOUNDED, before + 1L) : 1;
  }

  private void fail(String reason) {
    obstacle = obstacle == null ? reason : obstacle;
  }

  /**
   * A path that leads on the summary wherever the given one leads on the data, and maybe further:
   * it lacks the negations and constants that the summary cannot judge.
   */
  public static PathExpr relaxed(Quotient summary, PathExpr path) {
    if (path instanceof Is is) {
      return summary.schemaNode(is.term()) < 0 ? PathExpr.stay() : path;
    }
    if (path instanceof NodeTest test && test.negated()) {
      return holds(summary, path) ? path : PathExpr.stay();
    }
    List<PathExpr> parts = path.parts().stream().map(part -> relaxed(summary, part)).toList();
    if (path instanceof Meet meet) {
      return meet.negated() ? parts.get(0) : new Meet(parts.get(0), parts.get(1), false);
    }
    if (path instanceof Repeat repeat) {
      return new Repeat(parts.get(0), repeat.maySkip(), repeat.mayRepeat());
    }
    if (path instanceof NodeTest) {
      return new NodeTest(parts.get(0), false);
    }
    if (path instanceof Either) {
      return new Either(parts);
    }
    return path instanceof Sequence ? PathExpr.sequence(parts) : path;
  }
}

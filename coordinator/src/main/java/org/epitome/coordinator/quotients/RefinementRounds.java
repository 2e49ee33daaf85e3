package org.epitome.coordinator.quotients;

import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.bisimulation.RoundCounter;
import org.epitome.compute.quotients.bisimulation.Sign;
import org.epitome.compute.quotients.bisimulation.Split;
import org.epitome.compute.quotients.bisimulation.Weigh;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.jspecify.annotations.Nullable;

/** Repeats rounds of refinement until nothing splits or the depth is reached. */
final class RefinementRounds implements Phase {
  /**
   * How refinement ended.
   *
   * @param rounds those in which a block split
   * @param fixpoint whether a round was seen to split nothing
   */
  record Ended(int rounds, boolean fixpoint) {}

  private enum Next {
    SIGN,
    WEIGH,
    SPLIT
  }

  private final int depth;
  private int rounds;
  private Next next = Next.SIGN;

  RefinementRounds(int depth) {
    this.depth = depth;
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    ledger.enter(Colourings.REFINE);
    return switch (next) {
      case SIGN -> rounds == depth ? end(ledger, false) : then(Next.WEIGH, new Sign());
      case WEIGH -> then(Next.SPLIT, new Weigh());
      case SPLIT -> {
        long newBlocks = ledger.last(RoundCounter.NEW_BLOCKS);
        if (newBlocks == 0) {
          yield end(ledger, true);
        }
        ledger.setBlocks((rounds++ == 0 ? 1 : ledger.blocks()) + newBlocks);
        yield then(Next.SIGN, new Split());
      }
    };
  }

  private Step then(Next following, Step step) {
    next = following;
    return step;
  }

  private @Nullable Step end(Ledger ledger, boolean fixpoint) {
    ledger.record(new Ended(rounds, fixpoint));
    return null;
  }
}

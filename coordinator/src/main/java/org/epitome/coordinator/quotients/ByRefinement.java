package org.epitome.coordinator.quotients;

import java.util.Optional;
import org.epitome.compute.bsp.UserCode;
import org.epitome.compute.quotients.refinement.CountParts;
import org.epitome.compute.quotients.refinement.EdgeDirection;
import org.epitome.compute.quotients.refinement.EndRefinement;
import org.epitome.compute.quotients.refinement.IncomingEdges;
import org.epitome.compute.quotients.refinement.RefinementRule;
import org.epitome.compute.quotients.refinement.RoundCounter;
import org.epitome.compute.quotients.refinement.SignNodes;
import org.epitome.compute.quotients.refinement.SplitBlocks;
import org.epitome.compute.quotients.refinement.StartRefinement;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Equal signatures in every round, until nothing splits or the depth is reached.
 *
 * @param depth the most rounds to run
 * @param code the signer, if the rule has none
 */
public record ByRefinement(RefinementRule rule, int depth, @Nullable UserCode code)
    implements Criterion {
  /** The depth that stands for the fixpoint. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  private static final String NAME = "refine";

  /**
   * How far refinement has come.
   *
   * @param rounds those in which a block split
   * @param fixpoint whether a round was seen to split nothing
   */
  record Reached(int rounds, boolean fixpoint) {}

  @Override
  public Phase colour(TypeMap types) {
    return refine(rule, types);
  }

  private Phase refine(RefinementRule by, TypeMap types) {
    return Phase.sequence(
        Phase.of(NAME, new IncomingEdges.Send(by), new StartRefinement(by, types)),
        Phase.onMaster(ledger -> ledger.record(new Reached(0, false))),
        Phase.repeatUntil(
            this::isOver,
            Phase.of(NAME, new SignNodes(), new CountParts()),
            Phase.later(ByRefinement::split)),
        Phase.of(NAME, new EndRefinement()));
  }

  private boolean isOver(Ledger ledger) {
    Reached reached = ledger.get(Reached.class);
    return reached.fixpoint || reached.rounds == depth;
  }

  private static Phase split(Ledger ledger) {
    int rounds = ledger.get(Reached.class).rounds;
    long newBlocks = ledger.last(RoundCounter.NEW_BLOCKS);
    if (newBlocks == 0) {
      ledger.record(new Reached(rounds, true));
      return Phase.none();
    }
    ledger.record(new Reached(rounds + 1, false));
    ledger.setBlocks((rounds == 0 ? 1 : ledger.blocks()) + newBlocks);
    return Phase.of(NAME, new SplitBlocks());
  }

  @Override
  public Optional<String> objectionToShortcut() {
    if (code != null) {
      return Optional.of("a custom equivalence may merge nodes that saturation tells apart");
    }
    return rule.directions().contains(EdgeDirection.INCOMING)
        ? Optional.empty()
        : Optional.of("fw merges nodes that a range gives different types");
  }

  /** Generic edges count here, since a domain or a super-property may follow from them. */
  @Override
  public Phase colourForShortcut() {
    return refine(
        new RefinementRule(rule.bisimulation(), rule.directions(), rule.ignoreTypes(), true),
        new TypeMap());
  }

  @Override
  public Optional<UserCode> userCode() {
    return Optional.ofNullable(code);
  }
}

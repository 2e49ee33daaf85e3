package org.epitome.coordinator.plan;

/**
 * How far a search for patterns has come. The ledger's latest one goes to the progress line.
 *
 * @param level the number of edges of the patterns that are being verified
 * @param score F of the best set so far; 0 if there is none
 */
public record Standing(int level, long candidates, double score) {
  /** Before any search, and in jobs that have none. */
  public static final Standing NONE = new Standing(0, 0, 0);

  public static Standing of(Ledger ledger) {
    return ledger.find(Standing.class).orElse(NONE);
  }
}

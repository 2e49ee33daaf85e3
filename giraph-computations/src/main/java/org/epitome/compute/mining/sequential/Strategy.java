package org.epitome.compute.mining.sequential;

import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.diversity.Objective;

/** How a sequential search chooses among its candidates. */
public enum Strategy {
  APPROX_DIS,
  STREAM_DIS,
  HEU_DIS;

  /** Whether it has an answer even when its search outgrows the limits. */
  public boolean isAnytime() {
    return this != APPROX_DIS;
  }

  Chooser chooser(Objective objective, PositionWeights[] weights) {
    return switch (this) {
      case APPROX_DIS -> new ApproxDis(objective, weights);
      case STREAM_DIS -> new StreamDis(objective, weights);
      case HEU_DIS -> new HeuDis(objective, weights);
    };
  }
}

package org.epitome.api;

import java.util.EnumSet;
import java.util.Set;
import org.epitome.report.change.Change;
import org.epitome.report.change.Comparison;

/**
 * Compares two summaries by their profiles by class. Their kinds may differ, since blocks play no
 * part.
 */
public final class Differ {
  /** The threshold unless another is set. */
  public static final double DEFAULT_THRESHOLD = 0.05;

  private double threshold = DEFAULT_THRESHOLD;
  private final Set<Change.Aspect> ignored = EnumSet.noneOf(Change.Aspect.class);
  private HadoopSettings hadoop = HadoopSettings.standard();

  private Differ() {}

  public static Differ create() {
    return new Differ();
  }

  /**
   * Sets how far a figure must move to be a change. With 0.05, a count must move by more than 5% of
   * the old one, and a share by more than 5 points. What came or went always counts.
   */
  public Differ threshold(double part) {
    if (!(part >= 0 && Double.isFinite(part))) {
      throw new IllegalArgumentException("the threshold must be 0 or more, not " + part);
    }
    threshold = part;
    return this;
  }

  /**
   * Leaves out the changes of these aspects too, such as counts in a graph that is meant to grow.
   */
  public Differ ignore(SummaryDiff.Aspect... aspects) {
    for (SummaryDiff.Aspect aspect : aspects) {
      ignored.add(Change.Aspect.valueOf(aspect.name()));
    }
    return this;
  }

  /** Sets what finds the {@link Output} of a page. */
  public Differ hadoop(HadoopSettings settings) {
    hadoop = settings;
    return this;
  }

  /**
   * Reads both profiles into memory, and compares them.
   *
   * @throws EpitomeException if one has no profile, or if they differ in their type properties,
   *     their subclass properties or their saturation
   */
  public SummaryDiff compare(Summary old, Summary now) throws EpitomeException {
    return new SummaryDiff(
        Calls.call(
            "cannot compare " + old + " and " + now,
            () -> Comparison.of(old.folder(), now.folder(), threshold, ignored)),
        hadoop);
  }
}

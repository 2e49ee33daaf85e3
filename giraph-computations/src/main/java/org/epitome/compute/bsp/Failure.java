package org.epitome.compute.bsp;

import com.google.common.base.Throwables;
import java.io.IOException;
import org.epitome.io.InputException;
import org.epitome.io.storage.PassingFault;

/**
 * Why a step failed. It goes to the master as a report, so that the job ends in order and the user
 * sees the cause, wherever the worker ran.
 */
public record Failure(Cause cause, String message) implements Report<Failure> {
  /** What the user can do about it, the most telling first. */
  public enum Cause {
    MEMORY,
    INPUT,
    /** A {@link PassingFault}, after which a cluster tries again. */
    STORAGE,
    DEFECT
  }

  public static Failure of(Throwable thrown) {
    for (Throwable link : Throwables.getCausalChain(thrown)) {
      if (link instanceof OutOfMemoryError) {
        return new Failure(Cause.MEMORY, String.valueOf(link.getMessage()));
      }
      if (link instanceof IOException io) {
        return new Failure(
            PassingFault.caused(io) ? Cause.STORAGE : Cause.INPUT,
            String.valueOf(InputException.describe("the job failed", io).getMessage()));
      }
    }
    return new Failure(Cause.DEFECT, Throwables.getStackTraceAsString(thrown));
  }

  @Override
  public Failure merge(Failure other) {
    int order =
        cause != other.cause ? cause.compareTo(other.cause) : message.compareTo(other.message);
    return order <= 0 ? this : other;
  }

  /** Throws what the step threw, as near as it can be told. */
  public void rethrow() throws InputException {
    switch (cause) {
      case MEMORY -> throw new OutOfMemoryError(message);
      case INPUT, STORAGE -> throw new InputException(message);
      case DEFECT -> throw new IllegalStateException("the job failed: " + message);
    }
  }
}

package org.epitome.query.graph;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The memory that the query on a thread may hold. Whatever keeps rows, groups or nodes tells it an
 * estimate. Like an interrupt it belongs to the thread, and ends a query by cancelling it.
 */
public abstract class Allowance {
  private static final ThreadLocal<Allowance> CURRENT = new ThreadLocal<>();

  /** Null where queries are not limited. */
  public static @Nullable Allowance current() {
    return CURRENT.get();
  }

  /** Does work on this thread under this allowance. */
  public final <T> T govern(Callable<T> work) throws Exception {
    CURRENT.set(this);
    try {
      return work.call();
    } finally {
      CURRENT.remove();
    }
  }

  /** Notes more bytes, or fewer, and throws what {@link #exceeded} gives if they are too many. */
  protected abstract void change(long bytes);

  /** Marks the query as failed, and gives the exception that ends it. */
  public abstract RuntimeException exceeded(String reason);

  /** What one operator holds. It does nothing on a thread without an allowance. */
  public static final class Tab implements AutoCloseable {
    private static final int WORTH_TELLING = 1 << 14;

    private final @Nullable Allowance allowance = current();
    private long told;
    private long untold;

    public boolean isKept() {
      return allowance != null;
    }

    public void add(long bytes) {
      untold += bytes;
      if (untold >= WORTH_TELLING && allowance != null) {
        long more = untold;
        told += more;
        untold = 0;
        allowance.change(more);
      }
    }

    @Override
    public void close() {
      if (told > 0 && allowance != null) {
        allowance.change(-told);
      }
      told = 0;
      untold = 0;
    }
  }
}

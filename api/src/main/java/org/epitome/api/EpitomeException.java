package org.epitome.api;

/** A run failed for a reason that its message tells a user. No output was written or replaced. */
public final class EpitomeException extends Exception {
  private static final long serialVersionUID = 1L;

  EpitomeException(String message, Throwable cause) {
    super(message, cause);
  }
}

package org.epitome.coordinator.giraph;

import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import org.apache.log4j.spi.ThrowableInformation;
import org.slf4j.LoggerFactory;

/**
 * Giraph writes to log4j 1, and everything else to SLF4J. In a host that has neither configured nor
 * bridged log4j, Giraph's lines would be made at the level DEBUG and then dropped with a warning.
 */
final class GiraphLog {
  private static final String NAME = "org.apache.giraph";

  private GiraphLog() {}

  /** Sends Giraph's lines to SLF4J, unless the host has seen to log4j. */
  static synchronized void connect() {
    Logger root = Logger.getRootLogger();
    Logger giraph = Logger.getLogger(NAME);
    boolean untouched =
        Level.DEBUG.equals(root.getLevel()) // A bridge has no level.
            && !root.getAllAppenders().hasMoreElements()
            && !giraph.getAllAppenders().hasMoreElements();
    // From such a backend the lines would come back.
    boolean toLog4j =
        LoggerFactory.getILoggerFactory()
            .getClass()
            .getName()
            .matches(".*slf4j\\.(reload4j|impl)\\..*4jLoggerFactory");
    if (untouched && !toLog4j) {
      ToSlf4j.attach(giraph);
    }
  }

  /** A class of its own, since a bridge has only stubs of what it needs. */
  private static final class ToSlf4j extends AppenderSkeleton {
    /** Stops a line that comes back by some other bridge. The superclass holds a lock. */
    private boolean forwarding;

    static void attach(Logger giraph) {
      org.slf4j.Logger host = LoggerFactory.getLogger(NAME);
      giraph.setLevel(
          host.isDebugEnabled() ? Level.DEBUG : host.isInfoEnabled() ? Level.INFO : Level.WARN);
      giraph.addAppender(new ToSlf4j());
    }

    @Override
    protected void append(LoggingEvent event) {
      if (!forwarding) {
        forwarding = true;
        try {
          forward(event);
        } finally {
          forwarding = false;
        }
      }
    }

    private static void forward(LoggingEvent event) {
      ThrowableInformation thrown = event.getThrowableInformation();
      Throwable cause = thrown == null ? null : thrown.getThrowable();
      org.slf4j.Logger host = LoggerFactory.getLogger(event.getLoggerName());
      switch (event.getLevel().toInt()) {
        case Level.FATAL_INT, Level.ERROR_INT -> host.error(event.getRenderedMessage(), cause);
        case Level.WARN_INT -> host.warn(event.getRenderedMessage(), cause);
        case Level.INFO_INT -> host.info(event.getRenderedMessage(), cause);
        default -> host.debug(event.getRenderedMessage(), cause);
      }
    }

    @Override
    public boolean requiresLayout() {
      return false;
    }

    @Override
    public void close() {}
  }
}

package org.epitome.cli;

import org.apache.log4j.ConsoleAppender;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;

/** Keeps Hadoop, Giraph, ZooKeeper and Jena quiet unless they are asked for. */
final class Logging {
  static final String VERBOSE = "--verbose";

  private Logging() {}

  static void configure(boolean verbose) {
    Logger root = Logger.getRootLogger();
    root.removeAllAppenders();
    root.setLevel(verbose ? Level.INFO : Level.OFF);
    if (verbose) {
      root.addAppender(
          new ConsoleAppender(
              new PatternLayout("%d{HH:mm:ss.SSS} %-5p %c{1}: %m%n"), ConsoleAppender.SYSTEM_ERR));
    }
  }
}

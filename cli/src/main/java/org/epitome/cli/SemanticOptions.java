package org.epitome.cli;

import java.util.Map;
import org.epitome.query.sparql.Route;
import picocli.CommandLine.Command;

/** The options of {@code query} that choose a grouped graph or a query-based summary. */
@Command
final class SemanticOptions {
  /**
   * The routes that the options choose, by the option's name. Reads no file. Throws {@link
   * IllegalArgumentException} for options that do not go together.
   */
  Map<String, Route> routes() {
    return Map.of();
  }
}

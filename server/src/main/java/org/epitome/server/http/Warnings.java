package org.epitome.server.http;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.epitome.query.sparql.Explanation;
import org.epitome.server.graph.ServedGraph;

/** The first few warnings of one query, for its client. */
final class Warnings implements Explanation {
  private static final int MOST = 5;
  private static final int LONGEST = 300;

  private final Set<String> lines = new LinkedHashSet<>();

  private final ServedGraph served;

  Warnings(ServedGraph served) {
    this.served = served;
  }

  @Override
  public void warn(String warning) {
    String line = served.forClient(warning);
    if (lines.size() < MOST) {
      lines.add(line.substring(0, Math.min(line.length(), LONGEST)));
    }
  }

  List<String> lines() {
    return List.copyOf(lines);
  }
}

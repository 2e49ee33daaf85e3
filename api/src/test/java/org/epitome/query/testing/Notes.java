package org.epitome.query.testing;

import java.util.ArrayList;
import java.util.List;
import org.epitome.query.sparql.Explanation;

/** Keeps what a route says. */
public record Notes(List<String> lines, List<String> warnings) implements Explanation {
  public Notes() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  @Override
  public boolean isWanted() {
    return true;
  }

  @Override
  public void note(String line) {
    lines.add(line);
  }

  @Override
  public void warn(String line) {
    warnings.add(line);
  }

  public String text() {
    return String.join("\n", lines);
  }
}

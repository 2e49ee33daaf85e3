package org.epitome.io.rdf.problem;

import com.google.common.collect.Comparators;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Keeps the problems of a piece of a file until it is known how many lines come before it. */
public final class HeldProblems implements ProblemSink {
  private final Map<Warning, Long> counts = new EnumMap<>(Warning.class);
  private final Map<Warning, Problem> firsts = new EnumMap<>(Warning.class);
  private final List<Problem> rejected = new ArrayList<>();
  private final List<String> passedOver = new ArrayList<>();

  @Override
  public void warned(Warning kind, long count, Problem first) {
    counts.merge(kind, count, Long::sum);
    firsts.merge(kind, first, Comparators::min);
  }

  @Override
  public void rejected(Problem problem) {
    rejected.add(problem);
  }

  @Override
  public void passedOver(String file) {
    passedOver.add(file);
  }

  public boolean hasRejected() {
    return !rejected.isEmpty();
  }

  public void release(long linesBefore, ProblemSink to) throws IOException {
    for (Map.Entry<Warning, Problem> first : firsts.entrySet()) {
      Warning kind = first.getKey();
      to.warned(kind, counts.getOrDefault(kind, 0L), first.getValue().after(linesBefore));
    }
    for (Problem problem : rejected) {
      to.rejected(problem.after(linesBefore));
    }
    for (String file : passedOver) {
      to.passedOver(file);
    }
  }
}

package org.epitome.io.rdf.problem;

import java.io.IOException;

/** Gives the problems of a piece their lines in the file. */
record LaterProblems(ProblemSink file, long linesBefore) implements ProblemSink {
  @Override
  public void warned(Warning kind, long count, Problem first) throws IOException {
    file.warned(kind, count, first.after(linesBefore));
  }

  @Override
  public void rejected(Problem problem) throws IOException {
    file.rejected(problem.after(linesBefore));
  }

  @Override
  public void counted(GraphCensus.Part part) throws IOException {
    file.counted(part);
  }

  @Override
  public void passedOver(String name) throws IOException {
    file.passedOver(name);
  }
}

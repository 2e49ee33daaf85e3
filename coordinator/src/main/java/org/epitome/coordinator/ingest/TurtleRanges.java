package org.epitome.coordinator.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.turtle.Passage;

/**
 * Goes through the surveyed ranges of one file in order, and gives each the text before it. Where a
 * mapper's guess was wrong, the range is parsed again here; one that ends inside a statement is
 * joined with those that follow.
 */
record TurtleRanges(RdfFile file, ReadOptions options, List<Piece.Range> ranges) {
  private static final int TOO_MANY_JOINED = 4;

  /** The assignments with their ranges of Turtle settled, given a survey of each in their order. */
  static List<Assignment> settle(
      List<Assignment> assignments, List<RangeSurvey> surveys, GraphSource source)
      throws IOException {
    Map<Integer, List<Piece.Range>> ranges = new HashMap<>();
    assignments.stream()
        .flatMap(assignment -> assignment.pieces().stream())
        .filter(Piece::isRangeOfTurtle)
        .forEach(
            piece ->
                ranges.computeIfAbsent(piece.number(), n -> new ArrayList<>()).add(piece.range()));
    Map<Integer, Map<Long, Piece.Range>> confirmed = new HashMap<>();
    int next = 0;
    for (RdfFile file : source.files()) {
      List<Piece.Range> own = ranges.get(file.number());
      if (own != null) {
        TurtleRanges turtle = new TurtleRanges(file, source.options(), own);
        confirmed.put(
            file.number(),
            turtle.confirm(surveys.subList(next, next + own.size()), source.findings()));
        next += own.size();
      }
    }
    return withRanges(assignments, confirmed);
  }

  private static List<Assignment> withRanges(
      List<Assignment> assignments, Map<Integer, Map<Long, Piece.Range>> byFileAndStart) {
    List<Assignment> settled = new ArrayList<>();
    for (Assignment assignment : assignments) {
      List<Piece> pieces = new ArrayList<>();
      for (Piece piece : assignment.pieces()) {
        Map<Long, Piece.Range> ranges = byFileAndStart.get(piece.number());
        Piece.Range range = piece.range();
        if (ranges == null || range == null) {
          pieces.add(piece);
        } else if (ranges.containsKey(range.start())) {
          pieces.add(piece.with(ranges.get(range.start())));
        }
      }
      if (!pieces.isEmpty()) {
        settled.add(assignment.with(settled.size(), pieces));
      }
    }
    return settled;
  }

  /** The ranges that can be read apart, by their starts. */
  private Map<Long, Piece.Range> confirm(List<RangeSurvey> surveys, Findings problems)
      throws IOException {
    Map<Long, Piece.Range> confirmed = new HashMap<>();
    Passage before = Passage.start(options.base());
    int mostJoined = 0;
    for (int first = 0; first < ranges.size(); ) {
      int end = first + 1;
      RangeSurvey survey = surveys.get(first);
      if (first > 0 && !holds(survey, ranges.get(first), before)) {
        survey = again(first, end, before);
      }
      while (survey.passage() == null && !survey.bad() && end < ranges.size()) {
        end = Math.min(ranges.size(), 2 * end - first);
        survey = again(first, end, before);
      }
      Passage passage = survey.passage();
      Piece.Range range = joined(first, passage == null ? ranges.size() : end, before);
      confirmed.put(range.start(), range);
      if (passage == null) {
        return confirmed;
      }
      before = before.then(passage);
      mostJoined = Math.max(mostJoined, end - first);
      first = end;
    }
    if (mostJoined > TOO_MANY_JOINED) {
      problems.note(
          file.name()
              + " has a long stretch that cannot be cut, so one mapper reads all of it. Turtle is"
              + " cut after lines that end a statement: rewrite it, as in `riot --stream ttl`");
    }
    if (!before.hasTriples()) {
      problems.withoutTriples(file.name());
    }
    return confirmed;
  }

  private static boolean holds(RangeSurvey survey, Piece.Range range, Passage before) {
    Passage passage = survey.passage();
    return passage != null
        && before.covers(requireNonNull(range.before()))
        && before.admits(passage);
  }

  private RangeSurvey again(int first, int end, Passage before) throws IOException {
    return RangeSurvey.of(joined(first, end, before).of(file), options, before, false);
  }

  private Piece.Range joined(int first, int end, Passage before) {
    Piece.Range from = ranges.get(first);
    Piece.Range to = ranges.get(end - 1);
    return new Piece.Range(
        from.kind(), from.start(), to.start() + to.length() - from.start(), before);
  }
}

package org.epitome.query.across;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.InputStamp;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;

/**
 * One graph of a union: an input, or several in a row that were summarized together.
 *
 * @param guides the folders that were made from it. Without one, it may hold anything
 */
record Member(String name, List<GraphSource> inputs, List<Guide> guides) {
  /** Gives each guide to the inputs that it was made from, whatever their order. */
  static List<Member> all(
      List<Location> places, ReadOptions options, List<Guide> guides, Consumer<String> warnings)
      throws IOException {
    List<GraphSource> inputs = new ArrayList<>();
    List<Optional<Hash128>> stamps = new ArrayList<>();
    List<List<Guide>> guidesOfInput = new ArrayList<>();
    for (Location place : places) {
      GraphSource input = GraphSource.of(List.of(place), options);
      inputs.add(input);
      stamps.add(InputStamp.of(input));
      guidesOfInput.add(new ArrayList<>());
    }
    for (Guide guide : guides) {
      boolean fits = false;
      for (int first = 0; first < inputs.size(); first++) {
        int end = isStoredAs(guide, inputs.get(first)) ? first + 1 : endOfRun(guide, stamps, first);
        guidesOfInput.subList(first, end).forEach(own -> own.add(guide));
        fits |= end > first;
      }
      if (!fits) {
        warnings.accept(guide.name() + " is not used: " + whyUnfit(guide));
      }
    }
    List<Member> members = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= inputs.size(); end++) {
      List<Guide> own = guidesOfInput.get(first);
      if (end == inputs.size() || own.isEmpty() || !own.equals(guidesOfInput.get(end))) {
        String more = end - first > 1 ? " and " + (end - first - 1) + " more" : "";
        members.add(new Member(places.get(first) + more, inputs.subList(first, end), own));
        first = end;
      }
    }
    return members;
  }

  private static boolean isStoredAs(Guide guide, GraphSource input) {
    return input
        .stored()
        .filter(it -> it.info().fingerprint().equals(guide.fingerprint()))
        .isPresent();
  }

  /** Where the inputs end whose stamps add up to the guide's; at their start if none do. */
  private static int endOfRun(Guide guide, List<Optional<Hash128>> stamps, int first) {
    Hash128 sum = new Hash128(0, 0);
    for (int last = first; last < stamps.size() && stamps.get(last).isPresent(); last++) {
      sum = sum.plus(stamps.get(last).orElseThrow());
      if (guide.stamp().equals(Optional.of(sum))) {
        return last + 1;
      }
    }
    return first;
  }

  private static String whyUnfit(Guide guide) {
    return guide.stamp().isPresent()
        ? "it was made from no INPUT as it is now, going by the place, size and time of files and"
            + " the options of reading"
        : "it does not record the files that it was made from; make it again from files, or give"
            + " its graph as 'epitome load' stores it";
  }

  /** Whether it may have what a test asks for, since none of its guides shows otherwise. */
  boolean may(Predicate<Contents> test) {
    return guides.stream().map(Guide::contents).allMatch(test);
  }
}

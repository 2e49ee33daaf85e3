package org.epitome.testing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epitome.io.pattern.GraphPattern;

/** The rules that admit a pattern, on plain sets of triples. */
public final class AdmissionTwin {
  private AdmissionTwin() {}

  public static boolean admits(MatchTwin graph, GraphPattern pattern, MatchTwin.Matches matches) {
    for (int i = 0; i < pattern.edges().size(); i++) {
      GraphPattern.Edge edge = pattern.edges().get(i);
      Set<Fact> matched = matches.edges().get(i);
      Set<Fact> own = new HashSet<>(matched);
      for (int j = 0; j < pattern.edges().size(); j++) {
        if (j != i) {
          own.removeAll(matches.edges().get(j));
          if (saysTheSame(graph, edge, pattern.edges().get(j))) {
            return false;
          }
        }
      }
      if (2 * own.size() < matched.size()
          || 2 * matched.stream().map(Fact::subject).distinct().count()
              < matches.nodes().get(edge.from()).size()
          || 2 * matched.stream().map(Fact::object).distinct().count()
              < matches.nodes().get(edge.to()).size()) {
        return false;
      }
    }
    return true;
  }

  private static boolean saysTheSame(
      MatchTwin graph, GraphPattern.Edge one, GraphPattern.Edge other) {
    String first = "<" + one.property() + ">";
    String second = "<" + other.property() + ">";
    List<Fact> facts =
        graph.edges().stream().filter(fact -> fact.property().equals(first)).toList();
    long along =
        facts.stream()
            .filter(fact -> graph.edges().contains(new Fact(fact.subject(), second, fact.object())))
            .count();
    long against =
        facts.stream()
            .filter(fact -> graph.edges().contains(new Fact(fact.object(), second, fact.subject())))
            .count();
    boolean parallel = one.from() == other.from() || one.to() == other.to();
    boolean inRow = one.from() == other.to() || one.to() == other.from();
    return (parallel && !first.equals(second) && 10 * along >= 9L * facts.size())
        || (inRow && 10 * against >= 9L * facts.size());
  }
}

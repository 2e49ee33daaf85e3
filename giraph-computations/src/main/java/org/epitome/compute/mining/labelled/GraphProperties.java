package org.epitome.compute.mining.labelled;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.io.term.TermTable;

/**
 * The properties of a graph, as sorted canonical terms. Every shard knows them all.
 *
 * @param labelling those whose objects are labels of the {@link Alphabet}
 */
public record GraphProperties(List<String> all, List<String> labelling)
    implements Report<GraphProperties> {

  static GraphProperties of(TermTable properties, PropertyRoles roles) {
    return new GraphProperties(
        terms(properties, property -> true), terms(properties, roles::isDecidingType));
  }

  private static List<String> terms(TermTable properties, IntPredicate wanted) {
    return IntStream.range(0, properties.size())
        .filter(wanted)
        .mapToObj(properties::text)
        .sorted()
        .toList();
  }

  @Override
  public GraphProperties merge(GraphProperties other) {
    return this;
  }
}

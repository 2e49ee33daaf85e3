package org.epitome.query.across;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.jena.query.Query;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.files.InputNames;
import org.epitome.io.storage.Location;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.epitome.query.views.ViewRoute;

/**
 * Answers on the union of several graphs, and reads only those that the query's {@link Demand}
 * names. They are read into one graph, so that equal terms join and a triple of two graphs counts
 * once. What was read serves later queries too.
 */
public final class AcrossRoute implements Route {
  private final List<Location> places;
  private final ReadOptions options;
  private final Consumer<String> readingWarnings;
  private final List<Member> members;
  private final BitSet held = new BitSet();
  private Data heldData = Data.none();

  /**
   * Finds the inputs that each folder was made from.
   *
   * @param routes each through a summary or through views
   * @param warnings hears of folders that are of no use
   */
  public AcrossRoute(
      List<Route> routes,
      List<Location> places,
      ReadOptions options,
      Consumer<String> warnings,
      Consumer<String> readingWarnings)
      throws IOException {
    this.places = places;
    this.options = options;
    this.readingWarnings = readingWarnings;
    List<Guide> guides = new ArrayList<>();
    for (Route route : routes) {
      if (route instanceof ViewRoute views) {
        Guide.of(views)
            .ifPresentOrElse(
                guides::add,
                () ->
                    warnings.accept(
                        views.views().folder()
                            + " is not used: it does not list what its graph has; mine again"));
      } else {
        guides.add(Guide.of((SummaryRoute) route));
      }
    }
    members = Member.all(places, options, guides, warnings);
  }

  /** The graphs that queries have needed so far, as one. */
  public Data held() {
    return heldData;
  }

  @Override
  public Plan plan(Query query, Data all, Explanation explanation) throws IOException {
    // A pipe could not be read again for a later query that needs more graphs beside it.
    if (members.isEmpty() || places.stream().anyMatch(InputNames::isStream)) {
      return PLAIN.plan(query, all, explanation);
    }
    Demand demand = new Demand(query, members);
    BitSet needed = demand.needed();
    if (explanation.isWanted()) {
      demand
          .parts()
          .forEach((part, by) -> explanation.note("served by " + names(by) + ": " + part));
    }
    List<Guide> ofOnlyGraph =
        needed.cardinality() == 1 ? members.get(needed.nextSetBit(0)).guides() : List.of();
    for (Guide guide : ofOnlyGraph) {
      if (guide.rulesOut(query)) {
        explanation.note("pruned: no match on " + guide.name());
        needed.clear();
        break;
      }
    }
    Data data = holding(needed, all);
    for (int member = 0; explanation.isWanted() && member < members.size(); member++) {
      explanation.note(describe(member, needed));
    }
    Optional<Route> own = needed.isEmpty() ? Optional.empty() : routeOn(data, ofOnlyGraph);
    if (own.isPresent()) {
      return own.get().plan(query, data, explanation);
    }
    explanation.note(
        "route: across graphs, on %d of %d".formatted(needed.cardinality(), members.size()));
    return Plan.of(query, data);
  }

  /** A folder's blocks and match sets fit only if no blank node got another label in the union. */
  private static Optional<Route> routeOn(Data data, List<Guide> guides) throws IOException {
    for (Guide guide : guides) {
      if (guide.helpsToAnswer() && guide.fingerprint().equals(data.fingerprint())) {
        return Optional.of(guide.route());
      }
    }
    return Optional.empty();
  }

  /** Data with those members at least. It is read when it is first used. */
  private Data holding(BitSet needed, Data all) throws IOException {
    BitSet wanted = (BitSet) needed.clone();
    if (heldData.isRead()) {
      wanted.or(held);
    }
    if (all.isRead() || wanted.cardinality() == members.size()) {
      wanted.set(0, members.size());
      heldData = all;
    } else if (!heldData.isRead() || !wanted.equals(held)) {
      heldData = Data.lazy(() -> read(wanted), Optional.empty());
    }
    held.clear();
    held.or(wanted);
    return heldData;
  }

  private FlatGraph read(BitSet wanted) throws IOException {
    GraphSource union = GraphSource.of(places, options);
    FlatGraph graph =
        union.readOnly(
            wanted.stream().mapToObj(members::get).flatMap(it -> it.inputs().stream()).toList(),
            Runtime.getRuntime().availableProcessors());
    union.warnings().forEach(readingWarnings);
    return graph;
  }

  private String names(BitSet chosen) {
    return chosen.isEmpty()
        ? "no graph"
        : chosen.stream().mapToObj(i -> members.get(i).name()).collect(Collectors.joining(", "));
  }

  private String describe(int index, BitSet needed) {
    Member member = members.get(index);
    String idle = held.get(index) ? "read before, but it" : "not read, as it";
    String guides = member.guides().stream().map(Guide::name).collect(Collectors.joining(", "));
    return "graph %s (%s): %s"
        .formatted(
            member.name(),
            guides.isEmpty() ? "no folder fits it" : guides,
            needed.get(index) ? "read" : idle + " can serve nothing");
  }
}

package org.epitome.query.blocks;

import java.io.IOException;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.epitome.io.InputException;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;

/**
 * Answers on all that the data's RDFS schema implies. The saturation is built when a query first
 * has to read it, which one that a saturated summary settles does not.
 */
public final class SaturatedRoute implements Route {
  /** Builds a graph's saturation, with the same labels for blank nodes. */
  public interface Saturating {
    FlatGraph saturate(FlatGraph graph) throws IOException;
  }

  private final Route inner;
  private final Saturating saturating;
  private final Data stated;
  private final Data saturation;

  /** Takes the plain route, or that through a summary. */
  public SaturatedRoute(Route inner, Data stated, Saturating saturating) throws InputException {
    if (!inner.equals(PLAIN) && !(inner instanceof SummaryRoute)) {
      throw new InputException("--saturate goes with the plain data or with one --summary");
    }
    this.inner = inner;
    this.saturating = saturating;
    this.stated = stated;
    this.saturation = saturationOf(stated);
  }

  private Data saturationOf(Data data) {
    return !data.isGiven()
        ? Data.none()
        : Data.lazy(
            () -> {
              FlatGraph graph = data.graph().flat();
              return Vocabulary.SCHEMA_PROPERTIES.stream()
                      .anyMatch(one -> graph.properties().find(one) >= 0)
                  ? saturating.saturate(graph)
                  : graph;
            },
            Optional.empty());
  }

  /** That of the data that this route was made for. */
  public Data saturation() {
    return saturation;
  }

  @Override
  public Plan plan(Query query, Data data, Explanation explanation) throws IOException {
    if (inner instanceof SummaryRoute summary) {
      if (summary.offered().facts().saturated()) {
        return summary.plan(query, stated, saturation, explanation);
      } else if (!data.isGiven()) {
        throw summary.offered().cannotAnswerAlone("it was made without --saturate");
      }
      explanation.warn(summary.offered() + " was made without --saturate, so it is not used");
    }
    return onSaturation(query, data, explanation);
  }

  @Override
  public Route forNamedGraphs(Explanation explanation) {
    explanation.note("only the default graph is saturated; GRAPH matches stated triples");
    return this::onSaturation;
  }

  private Plan onSaturation(Query query, Data data, Explanation explanation) {
    explanation.note("route: the saturated data");
    return Plan.of(query, data == stated ? saturation : saturationOf(data));
  }
}

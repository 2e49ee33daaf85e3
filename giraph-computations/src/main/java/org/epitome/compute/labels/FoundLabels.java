package org.epitome.compute.labels;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.term.TermTable;

/**
 * The labels of a few terms that the master names.
 *
 * @param literals by term, as {@link TermLabels} takes them
 */
public record FoundLabels(Map<String, String> literals) implements Report<FoundLabels> {
  /** The three supersteps after which the master has them, from the shards' current graph. */
  public static List<Step> steps(List<String> terms, LabelChoice choice) {
    return List.of(
        new Ask(List.copyOf(terms)),
        new NodeLabels.Answer(),
        Step.of(new NodeLabels.Choose(choice), new Tell()));
  }

  @Override
  public FoundLabels merge(FoundLabels other) {
    literals.putAll(other.literals);
    return this;
  }

  private record Ask(List<String> terms) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      BitSet nodes = new BitSet();
      terms.forEach(term -> NodeLabels.mark(term, vertex.shard().nodes(), nodes));
      NodeLabels.ask(vertex, nodes);
    }
  }

  private record Tell() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      TermTable own = vertex.shard().nodes();
      Map<String, String> literals = new TreeMap<>();
      vertex
          .take(NodeLabels.class)
          .byNode()
          .forEach((node, label) -> literals.put(own.text(node), label.literal()));
      vertex.report(new FoundLabels(literals));
    }
  }
}

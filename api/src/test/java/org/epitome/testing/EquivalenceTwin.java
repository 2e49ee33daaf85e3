package org.epitome.testing;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Refinement by any signature, read literally: every data node is signed in every round. */
public final class EquivalenceTwin {
  /** What a signature may look at. The block of a schema node is its term. */
  public record Round(Collection<Fact> facts, Map<String, Object> blocks) {
    public Object block(String node) {
      return blocks.getOrDefault(node, node);
    }

    /** By property, the block at the far end of each edge from a node. */
    public Map<String, List<Object>> outgoing(String node) {
      return neighbours(node, Fact::subject, Fact::object);
    }

    public Map<String, List<Object>> incoming(String node) {
      return neighbours(node, Fact::object, Fact::subject);
    }

    private Map<String, List<Object>> neighbours(
        String node, Function<Fact, String> near, Function<Fact, String> far) {
      return facts.stream()
          .filter(fact -> near.apply(fact).equals(node))
          .collect(
              Collectors.groupingBy(
                  Fact::property,
                  Collectors.mapping(far.andThen(this::block), Collectors.toList())));
    }
  }

  private EquivalenceTwin() {}

  /** The blocks after at most {@code depth} rounds. */
  public static Set<Set<String>> partition(
      Set<Fact> facts,
      Set<String> dataNodes,
      int depth,
      BiFunction<Round, String, Object> signature) {
    Map<String, Object> blocks = new HashMap<>();
    dataNodes.forEach(node -> blocks.put(node, 0));
    for (int done = 0, before = 0;
        done < depth && before < Set.copyOf(blocks.values()).size();
        done++) {
      before = Set.copyOf(blocks.values()).size();
      Round round = new Round(facts, Map.copyOf(blocks));
      Map<Object, Integer> numbers = new HashMap<>();
      for (String node : dataNodes) {
        Object key = List.of(round.block(node), signature.apply(round, node));
        blocks.put(node, numbers.computeIfAbsent(key, unseen -> numbers.size()));
      }
    }
    return Set.copyOf(
        dataNodes.stream()
            .collect(Collectors.groupingBy(blocks::get, Collectors.toSet()))
            .values());
  }
}

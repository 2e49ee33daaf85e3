package org.epitome.testing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.api.Kind;
import org.epitome.api.Summarizer;
import org.epitome.io.term.Vocabulary;

/** The definitions of the summaries, read literally and computed slowly. */
public final class SummaryTwin {
  /**
   * The options of a summary.
   *
   * @param depth negative for the fixpoint
   */
  public record Options(
      Kind kind, int depth, boolean ignoreTypes, Set<String> generic, Set<String> typeProperties) {
    public static Options of(Kind kind) {
      return new Options(kind, -1, false, Set.of(), Set.of());
    }

    public static Options random(Kind kind, Random random) {
      return new Options(
          kind,
          kind.isBisimulation() && random.nextBoolean() ? random.nextInt(4) : -1,
          kind.isBisimulation() && random.nextInt(3) == 0,
          random.nextInt(3) == 0 ? Set.of(RandomGraphs.LABEL, Fact.iri("property0")) : Set.of(),
          random.nextInt(3) == 0 ? Set.of(RandomGraphs.INSTANCE_OF) : Set.of());
    }

    /** A summarizer with these options that writes extents. */
    public Summarizer summarizer() {
      return applyTo(Summarizer.of(kind));
    }

    /** Sets all options but the kind, and asks for extents. */
    public Summarizer applyTo(Summarizer summarizer) {
      summarizer
          .ignoreTypes(ignoreTypes)
          .genericProperties(generic.toArray(new String[0]))
          .typeProperties(typeProperties.toArray(new String[0]))
          .extents(true);
      return depth < 0 ? summarizer : summarizer.depth(depth);
    }
  }

  private final Set<Fact> facts;
  private final Options options;
  private final Set<String> dataNodes = new HashSet<>();
  private final Function<String, Set<String>> countsAs;

  public SummaryTwin(Collection<Fact> facts, Options options) {
    this(facts, options, Set::of);
  }

  /** Takes what each class counts as when nodes are grouped by type. */
  public SummaryTwin(
      Collection<Fact> facts, Options options, Function<String, Set<String>> countsAs) {
    this.facts = Set.copyOf(facts);
    this.options = options;
    this.countsAs = countsAs;
    facts.forEach(fact -> dataNodes.addAll(List.of(fact.subject(), fact.object())));
    for (Fact fact : facts) {
      dataNodes.remove(fact.property());
      if (!isData(fact)) {
        dataNodes.remove(fact.object());
      }
      if (Vocabulary.SCHEMA_PROPERTIES.contains(fact.property())) {
        dataNodes.remove(fact.subject());
      }
    }
  }

  public Set<Fact> facts() {
    return facts;
  }

  /** The blocks. */
  public Set<Set<String>> partition() {
    Map<String, ?> keys = options.kind().isBisimulation() ? refine() : cliqueKeys();
    return new HashSet<>(
        dataNodes.stream().collect(Collectors.groupingBy(keys::get, Collectors.toSet())).values());
  }

  private boolean isType(Fact fact) {
    return fact.property().equals(Vocabulary.TYPE)
        || options.typeProperties().contains(fact.property());
  }

  private boolean isData(Fact fact) {
    return !isType(fact) && !Vocabulary.SCHEMA_PROPERTIES.contains(fact.property());
  }

  private boolean isGeneric(Fact fact) {
    return options.generic().contains(fact.property());
  }

  private Map<String, Object> refine() {
    Map<String, Object> blocks = new HashMap<>();
    dataNodes.forEach(node -> blocks.put(node, 0));
    int rounds = options.depth() < 0 ? dataNodes.size() : options.depth();
    for (int round = 0; round < rounds; round++) {
      Map<String, Set<Object>> signatures = new HashMap<>();
      blocks.forEach((node, block) -> signatures.put(node, new HashSet<>(Set.of(block))));
      for (Fact fact : facts) {
        if (isGeneric(fact) || (options.ignoreTypes() && !isData(fact))) {
          continue;
        }
        if (options.kind() != Kind.BW && dataNodes.contains(fact.subject())) {
          Object neighbour = blocks.getOrDefault(fact.object(), fact.object());
          signatures.get(fact.subject()).add(List.of("out", fact.property(), neighbour));
        }
        if (options.kind() != Kind.FW && dataNodes.contains(fact.object())) {
          Object neighbour = blocks.getOrDefault(fact.subject(), fact.subject());
          signatures.get(fact.object()).add(List.of("in", fact.property(), neighbour));
        }
      }
      Map<Set<Object>, Integer> numbers = new HashMap<>();
      signatures.forEach(
          (node, signature) ->
              blocks.put(node, numbers.computeIfAbsent(signature, unseen -> numbers.size())));
    }
    return blocks;
  }

  private Map<String, Object> cliqueKeys() {
    Kind kind = options.kind();
    boolean byTypes = kind != Kind.WEAK && kind != Kind.STRONG;
    Map<String, Object> keys = new HashMap<>();
    for (String node : dataNodes) {
      List<Fact> typings =
          facts.stream()
              .filter(fact -> fact.subject().equals(node) && isType(fact) && !isGeneric(fact))
              .toList();
      if (kind == Kind.TYPES || (byTypes && !typings.isEmpty())) {
        Set<String> types = new HashSet<>();
        typings.forEach(fact -> types.addAll(countsAs.apply(fact.object())));
        keys.put(node, List.of("types", types));
      }
    }
    List<String> rest = dataNodes.stream().filter(node -> !keys.containsKey(node)).toList();
    List<Set<String>> groups = new ArrayList<>();
    for (String node : rest) {
      Set<String> out = ends(node, "out", false);
      Set<String> in = ends(node, "in", false);
      groups.addAll(
          kind == Kind.WEAK || kind == Kind.TYPED_WEAK
              ? List.of(union(out, in))
              : List.of(out, in));
    }
    for (String node : rest) {
      Set<String> cliques =
          closure(union(ends(node, "out", false), ends(node, "in", false)), groups);
      keys.put(
          node,
          cliques.isEmpty() ? union(ends(node, "out", true), ends(node, "in", true)) : cliques);
    }
    return keys;
  }

  /** The node's data properties on one side, generic or not, each marked with that side. */
  private Set<String> ends(String node, String side, boolean generic) {
    return facts.stream()
        .filter(fact -> isData(fact) && isGeneric(fact) == generic)
        .filter(fact -> (side.equals("out") ? fact.subject() : fact.object()).equals(node))
        .map(fact -> side + fact.property())
        .collect(Collectors.toSet());
  }

  private static Set<String> closure(Set<String> start, List<Set<String>> groups) {
    Set<String> reached = new HashSet<>(start);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Set<String> group : groups) {
        grew |= !Collections.disjoint(group, reached) && reached.addAll(group);
      }
    }
    return reached;
  }

  private static Set<String> union(Set<String> one, Set<String> other) {
    return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
  }
}

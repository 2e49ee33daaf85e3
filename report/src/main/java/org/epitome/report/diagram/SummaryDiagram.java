package org.epitome.report.diagram;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryStats;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.Vocabulary;

/**
 * Makes boxes of a summary's largest blocks. A block that no edge leaves gets none: it is folded
 * into the fields that lead to it.
 */
public final class SummaryDiagram {

  private static final int NAMED = 2;

  private final SummaryStats stats;
  private final BlockSample sample;
  private final Names names;
  private final Set<String> typeProperties;
  private final Map<String, Integer> index = new LinkedHashMap<>();
  private final Map<String, Integer> blocksOfType = new HashMap<>();
  private final Map<String, Integer> blocksOfProperty = new HashMap<>();

  public SummaryDiagram(SummaryFolder folder, Names names) throws IOException {
    this.stats = folder.stats();
    this.sample = new BlockSample(folder);
    this.names = names;
    this.typeProperties = stats.options().typeTerms();
  }

  /** The blocks that have no box because they are folded into fields. */
  public List<BlockRow> folded() {
    return sample.blocks.values().stream()
        .filter(block -> sample.usesOf(block.term()).isEmpty())
        .toList();
  }

  public Diagram build() {
    List<BlockRow> blocks = new ArrayList<>(sample.blocks.values());
    blocks.removeIf(block -> sample.usesOf(block.term()).isEmpty());
    blocks.sort(
        Comparator.comparingLong((BlockRow block) -> -block.nodes())
            .thenComparingInt(block -> -sample.usesOf(block.term()).size())
            .thenComparing(BlockRow::term));
    for (BlockRow block : blocks) {
      index.put(block.term(), index.size());
      typesOf(block.term()).keySet().forEach(type -> blocksOfType.merge(type, 1, Integer::sum));
      sample
          .usesOf(block.term())
          .keySet()
          .forEach(property -> blocksOfProperty.merge(property, 1, Integer::sum));
    }
    List<String> schema = sample.schemaNodes();
    schema.forEach(term -> index.put(term, index.size()));
    BlockQueries queries = new BlockQueries(stats, sample);
    List<Box> boxes = new ArrayList<>();
    for (BlockRow block : blocks) {
      boxes.add(box(block, queries));
    }
    for (String term : schema) {
      boxes.add(box(term, List.of(names.of(term)), "", 0, List.of(), ""));
    }
    return new Diagram("", boxes);
  }

  private Box box(BlockRow block, BlockQueries queries) {
    String term = block.term();
    List<Box.Type> types = types(term);
    List<String> name;
    String note;
    if (types.isEmpty()) {
      name = namingProperties(block);
      note = Box.UNTYPED;
    } else {
      name = types.stream().limit(NAMED).map(Box.Type::name).toList();
      int more = sample.outline(term).typeCount - NAMED;
      boolean some = types.get(0).nodes() != Box.UNKNOWN && types.get(0).nodes() < block.nodes();
      note = more > 0 ? more + (more == 1 ? " more type" : " more types") : "";
      note = some ? "mixed types" : note;
    }
    List<String> examples = block.examples().stream().map(names::ofExample).toList();
    String query = queries.of(block, typesOf(term));
    return box(term, name, note, block.nodes(), examples, query);
  }

  private Box box(
      String term, List<String> name, String note, long size, List<String> examples, String query) {
    Outline outline = sample.outline(term);
    List<Box.Type> types = types(term);
    return new Box(
        term,
        name,
        note,
        size,
        types,
        outline.typeCount - types.size(),
        fields(term),
        outline.otherProperties,
        examples,
        query);
  }

  /** Those that most of the nodes have, and fewest other blocks. */
  private List<String> namingProperties(BlockRow block) {
    return sample.usesOf(block.term()).values().stream()
        .map(use -> use.first())
        .sorted(
            Comparator.comparingLong((EdgeRow edge) -> -edge.subjects())
                .thenComparing(edge -> blocksOfProperty.getOrDefault(edge.property(), 0))
                .thenComparing(EdgeRow::property))
        .limit(NAMED)
        .map(edge -> names.of(edge.property()))
        .toList();
  }

  /** How many nodes have each type. */
  private Map<String, Long> typesOf(String term) {
    BlockRow block = sample.blocks.get(term);
    long nodes = block == null ? 1 : block.nodes();
    return Maps.transformValues(
        typeTriples(term), triples -> SubjectEdges.instances(triples, nodes, stats.options()));
  }

  private Map<String, List<Long>> typeTriples(String term) {
    Map<String, List<Long>> types = new TreeMap<>();
    for (String property : typeProperties) {
      Outline.Use use = sample.usesOf(term).get(property);
      if (use != null) {
        use.targets()
            .forEach(
                (type, triples) ->
                    types.computeIfAbsent(type, key -> new ArrayList<>()).add(triples));
      }
    }
    return types;
  }

  /**
   * The most telling type first: one that most nodes have, that is no superclass of another, that
   * comes from the vocabulary of the block's properties, and that few other blocks have.
   */
  private List<Box.Type> types(String term) {
    Map<String, Long> types = typesOf(term);
    Map<String, List<Long>> triples = typeTriples(term);
    Set<String> general = new HashSet<>(List.of(Vocabulary.THING, Vocabulary.RESOURCE));
    for (String type : types.keySet()) {
      Outline.Use parents = sample.usesOf(type).get(Vocabulary.SUB_CLASS_OF);
      if (parents != null) {
        general.addAll(parents.targets().keySet());
      }
    }
    Map<String, Integer> vocabularies = new HashMap<>();
    sample
        .usesOf(term)
        .keySet()
        .forEach(property -> vocabularies.merge(Names.namespace(property), 1, Integer::sum));
    return types.keySet().stream()
        .sorted(
            Comparator.comparing(
                    (String type) ->
                        -Math.max(
                            types.getOrDefault(type, 0L),
                            Collections.max(requireNonNull(triples.get(type)))))
                .thenComparing(general::contains)
                .thenComparing(type -> -vocabularies.getOrDefault(Names.namespace(type), 0))
                .thenComparing(type -> blocksOfType.getOrDefault(type, 0)))
        .map(
            type ->
                new Box.Type(
                    names.of(type), types.getOrDefault(type, 0L), index.getOrDefault(type, -1)))
        .toList();
  }

  private List<Box.Field> fields(String term) {
    List<Box.Field> fields = new ArrayList<>();
    for (Outline.Use use : sample.usesOf(term).values()) {
      if (!typeProperties.contains(use.first().property())) {
        fields.add(field(use));
      }
    }
    fields.sort(
        Comparator.comparingLong((Box.Field field) -> -field.subjects())
            .thenComparingLong(field -> -field.triples())
            .thenComparing(Box.Field::name));
    return fields;
  }

  private Box.Field field(Outline.Use use) {
    List<Box.Link> links = new ArrayList<>();
    List<String> unlinked = new ArrayList<>();
    use.targets()
        .forEach(
            (target, triples) -> {
              Integer box = index.get(target);
              if (box == null) {
                unlinked.add(target);
              } else {
                links.add(new Box.Link(box, triples));
              }
            });
    links.sort(
        Comparator.comparingLong((Box.Link link) -> -link.triples())
            .thenComparingInt(Box.Link::box));
    EdgeRow edge = use.first();
    String value = unlinked.isEmpty() && use.otherTargets() == 0 ? "" : value(use, unlinked);
    return new Box.Field(
        names.of(edge.property()),
        use.triples(),
        edge.subjects(),
        edge.mostValues(),
        value,
        links,
        use.otherTargets());
  }

  private String value(Outline.Use use, List<String> unlinked) {
    boolean fewTargets = use.otherTargets() == 0 && unlinked.size() == 1;
    BlockRow only = fewTargets ? sample.blocks.get(unlinked.get(0)) : null;
    if (fewTargets && only == null) {
      return names.of(unlinked.get(0));
    }
    Set<String> words = new LinkedHashSet<>();
    for (String kind : use.first().kindList()) {
      words.add(
          switch (kind) {
            case TermKinds.IRI -> "IRI";
            case TermKinds.BLANK -> "blank node";
            case TermKinds.TRIPLE -> "triple term";
            case "rdf:langString", "rdf:dirLangString" -> "string@lang";
            default -> kind.substring(kind.indexOf(':') + 1);
          });
    }
    words.remove(TermKinds.UNCHECKED);
    if (words.isEmpty()) {
      for (String target : unlinked) {
        BlockRow block = sample.blocks.get(target);
        words.add(block != null && block.literals() == block.nodes() ? "literal" : "node");
      }
    }
    return words.isEmpty() ? "node" : String.join(" | ", words);
  }
}

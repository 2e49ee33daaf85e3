package org.epitome.compute.quotients.schema;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/** The schema triples of one shard or, merged, of the graph. */
public final class SchemaTriples implements Report<SchemaTriples> {
  private final TermCollector terms = new TermCollector();

  /** By relation: subject, object, subject, object and so on. */
  private final Map<Relation, IntArrayList> pairs = new HashMap<>();

  private boolean typeIsDataNode;

  /** Reports a shard's schema triples. The nodes' roles must be known. */
  public record Gather() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      NodeRoles roles = vertex.get(NodeRoles.class);

      Map<Integer, Relation> relations = new HashMap<>();
      for (Relation relation : Relation.values()) {
        relations.put(shard.properties().find(relation.term()), relation);
      }
      SchemaTriples found = new SchemaTriples();
      Adjacency edges = shard.edges();
      for (int node : roles.schema().get(0, shard.nodeCount()).stream().toArray()) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          Relation relation = relations.get(edges.property(edge));
          if (relation != null) {
            found.pairs(relation).add(found.number(node, roles));
            found.pairs(relation).add(found.number(edges.target(edge), roles));
          }
        }
      }
      int type = shard.nodes().find(Vocabulary.TYPE);
      found.typeIsDataNode = type >= 0 && !roles.isSchema(type);
      vertex.report(found);
    }
  }

  private int number(int slot, NodeRoles roles) {
    TermCollector known = roles.schemaTerms();
    int term = roles.termOfSlot().get(slot);
    return terms.add(
        known.hashes().high(term), known.hashes().low(term), known.text(term, new TermSlice()));
  }

  private IntArrayList pairs(Relation relation) {
    return pairs.computeIfAbsent(relation, unseen -> new IntArrayList());
  }

  @Override
  public SchemaTriples merge(SchemaTriples other) {
    int[] numbers = terms.addAll(other.terms);
    other.pairs.forEach(
        (relation, ends) -> ends.intStream().forEach(end -> pairs(relation).add(numbers[end])));
    typeIsDataNode |= other.typeIsDataNode;
    return this;
  }

  /** Whether rdf:type is a data node, which the first type triple would make a schema node. */
  public boolean typeIsDataNode() {
    return typeIsDataNode;
  }

  /** The triples as they are, indexed. */
  public Schema toSchema() {
    int[] order = terms.hashes().sortedOrder();
    int[] ranks = Groups.ranks(order);
    return new Schema(
        terms.toTable(order),
        links(Relation.SUB_CLASS_OF, ranks),
        links(Relation.SUB_PROPERTY_OF, ranks),
        links(Relation.DOMAIN, ranks),
        links(Relation.RANGE, ranks));
  }

  private Links links(Relation relation, int[] ranks) {
    IntArrayList ends = pairs(relation);
    int[] sources = new int[ends.size() / 2];
    long[] targets = new long[sources.length];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = ranks[ends.getInt(2 * i)];
      targets[i] = ranks[ends.getInt(2 * i + 1)];
    }
    Adjacency sorted = Adjacency.of(ranks.length, sources, targets);
    return new Links(sorted.starts(), sorted.targets());
  }
}

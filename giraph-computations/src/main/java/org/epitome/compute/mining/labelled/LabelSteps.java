package org.epitome.compute.mining.labelled;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/** Derives the labelled graph from the triples in four supersteps, and mails it to its shards. */
public final class LabelSteps {
  private static final int NODE = 1;
  private static final int TYPE = 2;

  private enum Channel {
    USES,
    NUMBERS
  }

  /** By slot, whether it is a {@link #NODE} and whether a {@link #TYPE}. */
  private record Uses(PropertyRoles roles, byte[] flags) implements ShardValue {
    boolean is(int slot, int use) {
      return (flags[slot] & use) != 0;
    }

    void add(int slot, int use) {
      flags[slot] = (byte) (flags[slot] | use);
    }
  }

  /** By slot, its id as a node and its number as a label, or -1. */
  private record Numbers(Alphabet alphabet, int[] ids, int[] labels) implements ShardValue {}

  /** The type properties that the graph lacks, as canonical terms. */
  public record AbsentTypeProperties(List<String> terms) implements Report<AbsentTypeProperties> {
    @Override
    public AbsentTypeProperties merge(AbsentTypeProperties other) {
      return this;
    }
  }

  /** The size of the labelled graph, and how many nodes carry each label. */
  public record Size(long nodes, long edges, long[] carriers) implements Report<Size> {
    public long total() {
      return nodes + edges;
    }

    @Override
    public Size merge(Size other) {
      Arrays.setAll(carriers, label -> carriers[label] + other.carriers[label]);
      return new Size(nodes + other.nodes, edges + other.edges, carriers);
    }
  }

  private LabelSteps() {}

  /** Tells each term's owner what this shard's triples use it as. */
  public record Mark(List<String> typeProperties) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Shard shard = vertex.shard();
      NodeIds.among(vertex.shardCount()).requireRoom(shard.nodeCount());
      PropertyChoices terms =
          new PropertyChoices(typeProperties, List.of())
              .expand(vertex.host().graph().info().prefixes());
      Uses uses =
          new Uses(new PropertyRoles(shard.properties(), terms), new byte[shard.slotCount()]);
      Adjacency edges = shard.edges();
      for (int node = 0; node < shard.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          if (!uses.roles.isSchema(edges.property(edge))) {
            uses.add(node, NODE);
            uses.add(edges.target(edge), uses.roles.isData(edges.property(edge)) ? NODE : TYPE);
          }
        }
      }
      vertex
          .exchange(Channel.USES)
          .tellAllOwners((slot, outbox) -> outbox.putInt(uses.flags[slot]));
      vertex.put(uses);
      if (vertex.index() == 0) {
        vertex.report(GraphProperties.of(shard.properties(), uses.roles));
      }
      vertex.report(
          new AbsentTypeProperties(
              terms.types().stream().filter(term -> shard.properties().find(term) < 0).toList()));
    }
  }

  /** Decides which own terms are nodes, and reports the {@link Alphabet}. */
  public record Collect(boolean withLiterals) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Shard shard = vertex.shard();
      Uses uses = vertex.get(Uses.class);
      vertex.exchange(Channel.USES).collectAll((node, inbox) -> uses.add(node, inbox.getInt()));
      Set<String> labels = new HashSet<>(List.of(Vocabulary.RESOURCE));
      TermSlice text = new TermSlice();
      for (int node = 0; node < shard.nodeCount(); node++) {
        shard.nodes().text(node, text);
        if (uses.is(node, TYPE)) {
          labels.add(text.toString());
        }
        if (withLiterals && text.isLiteral() && uses.is(node, NODE)) {
          labels.add(Datatypes.of(text));
        } else if (!text.isIri() && text.bytes()[text.start()] != '_') {
          uses.flags[node] = (byte) (uses.flags[node] & TYPE);
        }
      }
      boolean first = vertex.index() == 0;
      vertex.report(
          new Alphabet(
              labels.stream().sorted().toList(),
              IntStream.range(0, first ? uses.roles.count() : 0)
                  .filter(uses.roles::isData)
                  .mapToObj(shard.properties()::text)
                  .sorted()
                  .toList(),
              new TreeMap<>(first ? vertex.host().graph().info().prefixes() : Map.of())));
    }
  }

  /** Numbers the own nodes and labels, and tells their mirrors. */
  public record Announce(Alphabet alphabet) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Uses uses = vertex.get(Uses.class);
      NodeIds ids = NodeIds.among(vertex.shardCount());
      Numbers numbers =
          new Numbers(alphabet, new int[shard.slotCount()], new int[shard.slotCount()]);
      for (int node = 0; node < shard.nodeCount(); node++) {
        numbers.ids[node] = uses.is(node, NODE) ? ids.id(vertex.index(), node) : -1;
        numbers.labels[node] = uses.is(node, TYPE) ? alphabet.label(shard.nodes().text(node)) : -1;
      }
      vertex
          .exchange(Channel.NUMBERS)
          .publishAll(
              (node, outbox) -> outbox.putInt(numbers.ids[node]).putInt(numbers.labels[node]));
      vertex.put(numbers);
    }
  }

  /** Mails the nodes and edges, and reports the {@link Size} and the {@link Subclasses}. */
  public record Send() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Numbers numbers = vertex.take(Numbers.class);
      vertex
          .exchange(Channel.NUMBERS)
          .receiveAll(
              (slot, inbox) -> {
                numbers.ids[slot] = inbox.getInt();
                numbers.labels[slot] = inbox.getInt();
              });
      Sender sender = new Sender(vertex, vertex.take(Uses.class).roles, numbers);
      for (int node = 0; node < shard.nodeCount(); node++) {
        if (numbers.ids[node] >= 0) {
          sender.send(node);
        }
      }

      vertex.report(Subclasses.of(shard, numbers.labels));
      vertex.report(new Size(sender.nodeCount, sender.edgeCount, sender.carriers));
    }
  }

  private static final class Sender {
    private final Shard shard;
    private final PropertyRoles roles;
    private final Numbers numbers;
    private final FragmentMail mail;
    private final NodeIds ids;
    private final Groups importers;
    private final int[] propertyNumbers;
    private final int untyped;
    private final long[] carriers;
    private final IntArrayList labels = new IntArrayList();
    private final TermSlice text = new TermSlice();
    private long nodeCount;
    private long edgeCount;

    Sender(ShardVertex vertex, PropertyRoles roles, Numbers numbers) {
      this.shard = vertex.shard();
      this.roles = roles;
      this.numbers = numbers;
      mail = new FragmentMail(vertex);
      ids = NodeIds.among(vertex.shardCount());
      importers = shard.mirrors().importers();
      propertyNumbers = new int[roles.count()];
      Arrays.setAll(propertyNumbers, i -> numbers.alphabet.property(shard.properties().text(i)));
      untyped = numbers.alphabet.label(Vocabulary.RESOURCE);
      carriers = new long[numbers.alphabet.labels().size()];
    }

    void send(int node) {
      Adjacency edges = shard.edges();
      int id = numbers.ids[node];
      labels.clear();
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        int property = edges.property(edge);
        int target = numbers.ids[edges.target(edge)];
        if (roles.isData(property) && target >= 0) {
          mail.edge(shard.index(), ids.shard(target), id, propertyNumbers[property], target, 1);
          mail.address(ids.shard(target));
          edgeCount++;
        } else if (roles.isDecidingType(property)) {
          labels.add(numbers.labels[edges.target(edge)]);
        }
      }
      for (int i = importers.start(node); i < importers.end(node); i++) {
        mail.address(importers.member(i));
      }
      int[] carried = carried(node);
      for (int label : carried) {
        carriers[label]++;
      }
      mail.node(id, shard.index(), 1, carried);
      nodeCount++;
    }

    private int[] carried(int node) {
      if (labels.size() > 1) {
        return labels.intStream().sorted().distinct().toArray();
      }
      if (labels.isEmpty()) {
        boolean literal = shard.nodes().text(node, text).isLiteral();
        labels.add(literal ? numbers.alphabet.label(Datatypes.of(text)) : untyped);
      }
      return labels.toIntArray();
    }
  }
}

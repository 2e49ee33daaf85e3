package org.epitome.query.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Saturation;
import org.epitome.api.Summarizer;
import org.epitome.api.TestExecutions;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Data;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;

/** A graph with a summary of it, made by the real algorithms in a folder that closing removes. */
public record Summarized(
    List<Fact> facts, Data data, Path folder, OfferedSummary offered, Scratch scratch)
    implements AutoCloseable {

  public static Summarized of(List<Fact> facts, Summarizer summarizer)
      throws IOException, EpitomeException {
    Scratch scratch = new Scratch();
    Path file = Fact.write(facts, scratch.fresh(".nt"));
    Path folder =
        scratch.summarize(summarizer, Input.of(file), TestExecutions.stepping(2)).folder();
    GraphSource source = GraphSource.of(List.of(new LocalLocation(file)), ReadOptions.DEFAULT);
    return new Summarized(
        facts,
        Data.of(source.read(1, ReadListener.NONE)),
        folder,
        new OfferedSummary(new LocalLocation(folder)),
        scratch);
  }

  /** With extents, and at its fixpoint if the depth is negative. */
  public static Summarizer fb(int depth) {
    Summarizer summarizer = Summarizer.of(Kind.FB).extents(true);
    return depth < 0 ? summarizer : summarizer.depth(depth);
  }

  /** Any kind with any options; half are plain fb summaries, on which the most is exact. */
  public static Summarizer anySummarizer(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    if (random.nextBoolean()) {
      return fb(random.nextInt(-2, 4));
    }
    Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
    Summarizer summarizer = Summarizer.of(kind).extents(random.nextInt(6) > 0);
    if (kind.name().startsWith("TYPE") && random.nextInt(3) == 0) {
      summarizer.generalizeTypes(0);
    }
    if (Set.of(Kind.FW, Kind.BW, Kind.FB).contains(kind)) {
      summarizer.depth(random.nextInt(1, 9)).ignoreTypes(random.nextInt(3) == 0);
    }
    return switch (random.nextInt(6)) {
      case 0 -> summarizer.saturate(Saturation.AUTO);
      case 1 -> summarizer.genericProperties(RandomGraphs.LABEL, Fact.iri("property0"));
      case 2 -> summarizer.typeProperties(RandomGraphs.INSTANCE_OF);
      default -> summarizer;
    };
  }

  /** Reads triples such as {@code "x p y, x a C"}, whose names are those of {@link Fact#iri}. */
  public static List<Fact> facts(String triples) {
    return Arrays.stream(triples.split(","))
        .map(triple -> Arrays.stream(triple.strip().split(" ")).map(Summarized::term).toList())
        .map(terms -> new Fact(terms.get(0), terms.get(1), terms.get(2)))
        .toList();
  }

  private static String term(String name) {
    return switch (name) {
      case "a" -> Vocabulary.TYPE;
      case "subClassOf" -> Vocabulary.SUB_CLASS_OF;
      case "domain" -> Vocabulary.DOMAIN;
      default -> name.matches("[\"<_].*") ? name : Fact.iri(name);
    };
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}

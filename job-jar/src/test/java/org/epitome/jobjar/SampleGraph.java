package org.epitome.jobjar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.epitome.io.term.Vocabulary;

/** A seeded graph with types, repeats and blank nodes, and a chain that keeps refinement going. */
final class SampleGraph {
  private static final int CHAIN = 140;

  private SampleGraph() {}

  /** Writes a file of lines, whose size is returned, and a small one that Jena must parse. */
  static long writeInto(Path folder) throws IOException {
    Files.writeString(
        folder.resolve("schema.ttl"), "@prefix x: <urn:x:> . _:b5 x:knows [ a <urn:Class1> ] .");
    return Files.size(Files.writeString(folder.resolve("sample.nt"), lines()));
  }

  private static String lines() {
    Random random = new Random(7);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 4_000; i++) {
      int kind = random.nextInt(8);
      String property = kind == 0 ? Vocabulary.TYPE : "<urn:p" + random.nextInt(12) + ">";
      String object =
          switch (kind) {
            case 0 -> "<urn:Class" + random.nextInt(4) + ">";
            case 1, 2 -> "\"text é " + random.nextInt(300) + "\"@en";
            default -> node(random);
          };
      lines.add(node(random) + " " + property + " " + object + " .\n");
    }
    for (int i = 0; i < CHAIN; i++) {
      lines.add("<urn:link" + i + "> <urn:next> <urn:link" + (i + 1) + "> .\n");
    }
    lines.addAll(List.copyOf(lines.subList(0, 500)));
    Collections.shuffle(lines, random);
    return String.join("", lines);
  }

  private static String node(Random random) {
    int number = random.nextInt(1_500);
    return number % 5 == 0 ? "_:b" + number : "<urn:n" + number + ">";
  }
}

package org.epitome.cli;

import org.epitome.api.Miner;
import org.epitome.api.Verifier;
import picocli.CommandLine.Option;

/** What it means for a pattern to match, in {@code mine} and {@code verify}. */
final class MatchOptions {
  @Option(
      names = {"-d", "--depth"},
      paramLabel = "D",
      description = "Over how many edges a match must resemble its pattern node (default: 1).")
  private int depth = 1;

  @Option(names = "--with-literals", description = "Make literals nodes, labelled by datatype.")
  private boolean withLiterals;

  @Option(
      names = "--type-property",
      paramLabel = "IRI",
      description = "A property that gives a label, besides rdf:type. May be repeated.")
  private String[] typeProperties = {};

  Miner applyTo(Miner miner) {
    return miner.depth(depth).withLiterals(withLiterals).typeProperties(typeProperties);
  }

  Verifier applyTo(Verifier verifier) {
    return verifier.depth(depth).withLiterals(withLiterals).typeProperties(typeProperties);
  }
}

package org.epitome.cli;

import org.epitome.api.Querier;
import org.epitome.api.Server;
import picocli.CommandLine.Option;

/** Which triples a SPARQL query's default graph has. */
final class DatasetOptions {
  @Option(
      names = "--standard-dataset",
      description = "The default graph is the triples outside named graphs, not the union of all.")
  private boolean standard;

  @Option(names = "--saturate", description = "Answer on all that the RDFS schema implies.")
  private boolean saturate;

  Server applyTo(Server server) {
    return server.standardDataset(standard).saturate(saturate);
  }

  Querier applyTo(Querier querier) {
    return querier.standardDataset(standard).saturate(saturate);
  }
}

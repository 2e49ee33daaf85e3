package org.epitome.cli;

import org.epitome.api.Sparql;
import picocli.CommandLine.Option;

/** The option that names a SPARQL query. */
final class QueryFile {
  @Option(
      names = {"-q", "--query"},
      required = true,
      paramLabel = "FILE.rq",
      description = "The file with the SPARQL query, or - for standard input.")
  private String name;

  Sparql toSparql() {
    return Sparql.file(name);
  }
}

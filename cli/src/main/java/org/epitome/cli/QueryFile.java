package org.epitome.cli;

import java.io.IOException;
import java.io.InputStream;
import org.apache.jena.query.Query;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.epitome.query.sparql.QueryText;
import picocli.CommandLine.Option;

/** The option that names a SPARQL query. */
final class QueryFile {
  @Option(
      names = {"-q", "--query"},
      required = true,
      paramLabel = "FILE.rq",
      description = "The file with the SPARQL query, or - for standard input.")
  private String name;

  Query read(String base) throws IOException {
    if (name.equals("-")) {
      return QueryText.parse(System.in.readAllBytes(), "standard input", base);
    }
    Location file = Storage.standard().locate(name);
    try (InputStream in = file.open()) {
      return QueryText.parse(in.readAllBytes(), name, base);
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }
}

package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.apache.jena.query.Query;
import org.epitome.io.InputException;
import org.epitome.io.rdf.text.PlainText;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.storage.Storage;
import org.epitome.query.explain.outline.QuerySource;
import org.epitome.query.sparql.QueryText;
import org.jspecify.annotations.Nullable;

/** A SPARQL query. It is read and parsed when a {@link Querier} is asked it. */
public final class Sparql {
  private static final String STANDARD_INPUT = "-";

  private final String name;
  private final @Nullable String text;

  private Sparql(String name, @Nullable String text) {
    this.name = name;
    this.text = text;
  }

  public static Sparql of(String text) {
    return new Sparql("the query", text);
  }

  /** Takes a path, a URI of a Hadoop file system, or "-" for standard input. */
  public static Sparql file(String name) {
    return new Sparql(name, null);
  }

  Query parse(Storage storage, String base) throws IOException {
    return QueryText.parse(bytes(storage), source(), base);
  }

  QuerySource parseKeepingText(Storage storage, String base) throws IOException {
    return QuerySource.parse(PlainText.decode(bytes(storage), source()), source(), base);
  }

  private String source() {
    return name.equals(STANDARD_INPUT) ? "standard input" : name;
  }

  private byte[] bytes(Storage storage) throws IOException {
    if (text != null) {
      return text.getBytes(UTF_8);
    }
    if (name.equals(STANDARD_INPUT)) {
      return System.in.readAllBytes();
    }
    Location file = storage.locate(name);
    try {
      return SmallFiles.read(file);
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }

  List<Location> files(Storage storage) throws IOException {
    return text != null || name.equals(STANDARD_INPUT) ? List.of() : List.of(storage.locate(name));
  }
}

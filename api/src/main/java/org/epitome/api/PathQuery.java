package org.epitome.api;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.epitome.io.term.PrefixedNames;
import org.epitome.query.path.IriAbbreviations;
import org.epitome.query.path.PathParser;
import org.epitome.query.path.TermParser;
import org.epitome.query.traversal.Traversal;

/** A path from one term, for {@link Querier#traverse}. {@code docs/queries.md} has the language. */
public final class PathQuery {
  private final String from;
  private final String path;
  private final Map<String, String> prefixes = new HashMap<>();

  private PathQuery(String from, String path) {
    this.from = from;
    this.path = path;
  }

  /**
   * Takes the texts, which are parsed when the path is followed.
   *
   * @param from an IRI in angle brackets, a prefixed name or a literal
   * @param path a SPARQL property path, which may also have tests, intersections and differences
   */
  public static PathQuery of(String from, String path) {
    return new PathQuery(from, path);
  }

  /** Declares a prefix besides the data's and the well-known ones. */
  public PathQuery prefix(String name, String iri) {
    prefixes.put(name.replaceFirst(":$", ""), iri.replaceFirst("^<(.*)>$", "$1"));
    return this;
  }

  /** Asks for the prefixes that the data declares only if it needs one. */
  Traversal parse(String base, Calls.Call<Map<String, String>> declared) throws IOException {
    parse(IriAbbreviations.anyPrefix(base)); // A slip shows before any file is read.
    return parse(
        new IriAbbreviations(
            prefix ->
                prefixes.containsKey(prefix)
                    ? prefixes.get(prefix)
                    : declared.run().getOrDefault(prefix, PrefixedNames.WELL_KNOWN.get(prefix)),
            base));
  }

  private Traversal parse(IriAbbreviations names) throws IOException {
    return new Traversal(
        TermParser.parse("--from", from, names), PathParser.parse("--path", path, names));
  }
}

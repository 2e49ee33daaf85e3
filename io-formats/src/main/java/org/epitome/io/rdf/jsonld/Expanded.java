package org.epitome.io.rdf.jsonld;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A value of a property once the context is applied. IRIs may still be relative to the document.
 */
sealed interface Expanded {
  int line();

  /**
   * A literal.
   *
   * @param datatype null for a string
   * @param language empty for none
   */
  record Value(String text, @Nullable String datatype, String language, int line)
      implements Expanded {}

  record Sequence(List<Expanded> items, int line) implements Expanded {}

  /** The nodes of a graph. They are expanded as they are visited, so that few are in memory. */
  interface Content {
    void forEach(Visitor visitor) throws IOException;
  }

  /** Takes the nodes of a graph. */
  interface Visitor {
    void visit(Expanded node) throws IOException;
  }

  /** A node, with what is said of it in one place. What it does not have takes no memory. */
  final class Resource implements Expanded {
    private final int line;
    @Nullable String id;
    List<String> types = List.of();
    Map<String, List<Expanded>> properties = Map.of();
    Map<String, List<Expanded>> reverse = Map.of();
    List<Expanded> included = List.of();
    @Nullable Content graph;

    Resource(@Nullable String id, int line) {
      this.id = id;
      this.line = line;
    }

    @Override
    public int line() {
      return line;
    }

    /** A new node that names a graph with this content. */
    static Resource graphOf(Expanded content, int line) {
      Resource name = new Resource(null, line);
      name.graph = visitor -> visitor.visit(content);
      return name;
    }

    /** The values of a property, to add to. */
    List<Expanded> values(String property) {
      properties = properties.isEmpty() ? new TreeMap<>() : properties;
      return properties.computeIfAbsent(property, unused -> new ArrayList<>(1));
    }

    /** The nodes that have this one as the value of a property, to add to. */
    List<Expanded> subjects(String property) {
      reverse = reverse.isEmpty() ? new LinkedHashMap<>() : reverse;
      return reverse.computeIfAbsent(property, unused -> new ArrayList<>(1));
    }

    /** Whether nothing is said of it, apart from its name and its graph. */
    boolean isBare() {
      return types.isEmpty() && properties.isEmpty() && reverse.isEmpty() && included.isEmpty();
    }
  }
}

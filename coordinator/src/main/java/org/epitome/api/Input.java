package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/** The graph to read: the union of RDF files, folders of them, and graphs stored by a loader. */
public final class Input {
  private final List<String> names;
  private String base = ReadOptions.DEFAULT_BASE;
  private boolean sharedBlankNodes;

  private Input(List<String> names) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("there is no input");
    }
    this.names = List.copyOf(names);
  }

  /** Takes paths, or URIs of a Hadoop file system such as {@code hdfs://host/graph.nt}. */
  public static Input of(String... names) {
    return new Input(List.of(names));
  }

  public static Input of(Path... paths) {
    return new Input(Arrays.stream(paths).map(Path::toString).toList());
  }

  /** Sets what relative IRIs resolve against. The default is {@code http://epitome.invalid/}. */
  public Input base(String iri) {
    if (!iri.matches("[a-zA-Z][a-zA-Z0-9+.-]*:[^\\s<>\"{}|^`\\\\]*")) {
      throw new IllegalArgumentException("the base is not an absolute IRI: " + iri);
    }
    base = iri;
    return this;
  }

  /** Lets a blank node label mean the same node in every file, for one dump cut into parts. */
  public Input sharedBlankNodes(boolean shared) {
    sharedBlankNodes = shared;
    return this;
  }

  List<Location> locate(Storage storage) throws IOException {
    List<Location> locations = new ArrayList<>();
    for (String name : names) {
      locations.add(storage.locate(name));
    }
    return locations;
  }

  ReadOptions options() {
    return new ReadOptions(base, sharedBlankNodes);
  }
}

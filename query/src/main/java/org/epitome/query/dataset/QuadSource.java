package org.epitome.query.dataset;

import java.io.IOException;
import java.util.Optional;
import org.epitome.io.InputException;

/** Where a query finds the named graphs that belong to its data. */
public interface QuadSource {
  /** For data that is one graph. */
  QuadSource NO_GRAPHS = asking -> Quads.none();

  /** For no data at all. */
  QuadSource NO_DATA = lacking("only RDF files have them: give those as INPUT");

  /**
   * Reads them if need be.
   *
   * @param asking what needs them, such as {@code GRAPH}
   * @throws InputException if the names are not to be had
   */
  Quads quads(String asking) throws IOException;

  /** Empty if the names are not to be had. */
  default Optional<Quads> ifKept() throws IOException {
    return Optional.of(quads("FROM"));
  }

  /** For data whose names are lost, for a reason that follows "but". */
  static QuadSource lacking(String reason) {
    return new QuadSource() {
      @Override
      public Quads quads(String asking) throws InputException {
        throw new InputException(asking + " needs the names of graphs, but " + reason);
      }

      @Override
      public Optional<Quads> ifKept() {
        return Optional.empty();
      }
    };
  }
}

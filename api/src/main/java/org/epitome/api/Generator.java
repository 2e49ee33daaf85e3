package org.epitome.api;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.storage.Storage;

/** Writes a synthetic typed graph with a schema, as N-Triples. Equal settings give equal bytes. */
public final class Generator {
  public static final double DEFAULT_SKEW = GraphShape.DEFAULT_SKEW;

  private GraphShape shape;

  private Generator(GraphShape shape) {
    this.shape = shape;
  }

  /** Takes the number of distinct triples. */
  public static Generator of(long triples) {
    return new Generator(new GraphShape(triples, 1, DEFAULT_SKEW, false, 0));
  }

  /** Sets what all random choices follow from. The default is 1. */
  public Generator seed(long seed) {
    shape = new GraphShape(shape.triples(), seed, shape.skew(), shape.regular(), shape.depth());
    return this;
  }

  /** Sets where links go: from 0, anywhere, to below 1, to a few hubs. */
  public Generator skew(double skew) {
    shape = new GraphShape(shape.triples(), shape.seed(), skew, shape.regular(), shape.depth());
    return this;
  }

  /** Gives all entities of a class the same shape. */
  public Generator regular(boolean same) {
    shape = new GraphShape(shape.triples(), shape.seed(), shape.skew(), same, shape.depth());
    return this;
  }

  /** Puts so many more levels above each top class and link property. */
  public Generator hierarchyDepth(int levels) {
    shape = new GraphShape(shape.triples(), shape.seed(), shape.skew(), shape.regular(), levels);
    return this;
  }

  /** Leaves the stream open. */
  public void write(OutputStream out) throws EpitomeException {
    try {
      GraphGenerator.write(shape, CloseShieldOutputStream.wrap(out));
      out.flush();
    } catch (IOException e) {
      throw Calls.failure("cannot write the graph", e);
    }
  }

  /** Writes one file, which may replace an earlier generated graph and nothing else. */
  public void write(Output file) throws EpitomeException {
    file.write(
        Storage.standard(),
        GraphGenerator.KIND,
        out -> GraphGenerator.write(shape, CloseShieldOutputStream.wrap(out)));
  }
}

package org.epitome.compute.mining.lattice;

import java.io.IOException;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;

/** That the user has asked the search to stop. */
public record StopRequest() implements Report<StopRequest> {
  @Override
  public StopRequest merge(StopRequest other) {
    return this;
  }

  /** Reports the request if the file with this address exists. */
  public record Check(String file) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      if (vertex.index() == 0 && vertex.host().storage().locate(file).exists()) {
        vertex.report(new StopRequest());
      }
    }
  }
}

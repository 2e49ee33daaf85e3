package org.epitome.compute.cliques;

import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.roles.IncomingLabels;
import org.epitome.compute.roles.PropertyRoles;

/** Sends the labels of data edges to their objects. */
public record SendLabels() implements Step {
  @Override
  public void compute(ShardVertex vertex) {
    IncomingLabels.send(vertex, vertex.get(PropertyRoles.class)::isData);
  }
}

package org.epitome.compute.quotients.cliques;

import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.IncomingLabels;
import org.epitome.compute.quotients.roles.PropertyRoles;

/** Sends the labels of data edges to their objects. */
public record SendLabels() implements Step {
  @Override
  public void compute(ShardVertex vertex) {
    IncomingLabels.send(vertex, vertex.get(PropertyRoles.class)::isData);
  }
}

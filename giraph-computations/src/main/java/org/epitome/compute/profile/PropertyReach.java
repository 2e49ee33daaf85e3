package org.epitome.compute.profile;

import java.util.Arrays;
import org.epitome.compute.bsp.Report;

/** By a property's number, how many nodes have it. */
public record PropertyReach(long[] subjects) implements Report<PropertyReach> {
  @Override
  public PropertyReach merge(PropertyReach other) {
    Arrays.setAll(subjects, property -> subjects[property] + other.subjects[property]);
    return this;
  }
}

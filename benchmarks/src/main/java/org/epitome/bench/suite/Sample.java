package org.epitome.bench.suite;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * What one process took.
 *
 * @param peakMegabytes of resident memory; 0 where the system does not tell
 * @param stats the statistics that it wrote, if any
 */
record Sample(double seconds, long peakMegabytes, JsonObject stats) {

  long count(String field) {
    return stats.has(field) ? stats.get(field).getAsLong() : 0;
  }

  Map<String, Double> phases() {
    Map<String, Double> phases = new LinkedHashMap<>();
    if (stats.get("seconds") instanceof JsonObject seconds) {
      seconds.asMap().forEach((phase, time) -> phases.put(phase, time.getAsDouble()));
    }
    return phases;
  }

  double phase(String name) {
    return phases().getOrDefault(name, 0.0);
  }

  /** The time in supersteps, past loading. */
  double superstepSeconds() {
    Map<String, Double> phases = phases();
    phases.keySet().removeAll(Set.of("parse", "encode", "start"));
    return phases.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}

package org.epitome.compute.bsp;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Counters and reports, from one shard or merged from many. */
public final class Tally {
  private final Map<String, Long> counters = new HashMap<>();
  private final Map<Class<?>, Report<?>> reports = new HashMap<>();

  static String key(Enum<?> constant) {
    return constant.getDeclaringClass().getName() + "." + constant.name();
  }

  public void count(Enum<?> counter, long amount) {
    counters.merge(key(counter), amount, Long::sum);
  }

  public long get(Enum<?> counter) {
    return counters.getOrDefault(key(counter), 0L);
  }

  public void add(Report<?> report) {
    reports.merge(report.getClass(), report, Tally::mergeReports);
  }

  @SuppressWarnings("unchecked") // Reports are kept by class, so both are of one.
  private static <R extends Report<R>> R mergeReports(Report<R> one, Report<?> other) {
    return one.merge((R) other);
  }

  public Collection<Report<?>> reports() {
    return reports.values();
  }

  public void addCounters(Tally other) {
    other.counters.forEach((key, amount) -> counters.merge(key, amount, Long::sum));
  }

  public void addAll(Tally other) {
    addCounters(other);
    other.reports.values().forEach(this::add);
  }
}

package org.epitome.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The few lines that a command prints when it is done. */
final class ResultTable {
  private final Map<String, String> rows = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** A count with its noun, such as "1,024 triples". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  static String size(long triples, long nodes) {
    return count(triples, "triple") + ", " + count(nodes, "node");
  }

  ResultTable row(String name, String value) {
    rows.put(name, value);
    return this;
  }

  ResultTable warnings(List<String> more) {
    warnings.addAll(more);
    return this;
  }

  static void warn(List<String> warnings, PrintWriter err) {
    warnings.forEach(warning -> err.println("epitome: warning: " + Errors.printable(warning)));
  }

  void print(PrintWriter out, PrintWriter err) {
    warn(warnings, err);
    int width = rows.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    rows.forEach((name, value) -> out.println(name + " ".repeat(width - name.length()) + value));
  }
}

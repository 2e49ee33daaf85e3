package org.epitome.query.explain;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epitome.query.explain.Diagnosis.Finding;
import org.epitome.query.explain.Diagnosis.Pattern;
import org.epitome.query.explain.Diagnosis.Repair;

/** A diagnosis for people. */
final class DiagnosisText {
  private final StringBuilder text = new StringBuilder();

  private DiagnosisText() {}

  static String of(Diagnosis diagnosis) {
    DiagnosisText page = new DiagnosisText();
    page.line("", diagnosis.message());
    diagnosis.findings().forEach(page::finding);
    if (!diagnosis.notes().isEmpty()) {
      page.line("", "");
      diagnosis.notes().forEach(note -> page.line("", note));
    }
    return page.text.toString();
  }

  private void finding(Finding finding) {
    line("", "");
    line("", finding.message());
    for (Pattern pattern : finding.patterns()) {
      String place = pattern.line() > 0 ? "line " + pattern.line() + ": " : "";
      line("  ", place + pattern.text() + legend(pattern, finding.labels()));
    }
    if (!finding.reason().isEmpty()) {
      line("", finding.reason());
    }
    List<Repair> repairs = finding.repairs();
    line("", "");
    line("", repairs.isEmpty() ? "No repair was found." : "Repairs, best first:");
    for (int i = 0; i < repairs.size(); i++) {
      Repair repair = repairs.get(i);
      line(
          "",
          (i + 1)
              + ". "
              + repair.description()
              + (repair.confirmed() ? " [matches the data]" : " [may match]"));
      repair.query().strip().lines().forEach(line -> line("     ", line));
    }
  }

  private static String legend(Pattern pattern, Map<String, String> labels) {
    List<String> words = List.of(pattern.text().split("[\\s/|^*+(),]+"));
    String legend =
        words.stream()
            .distinct()
            .filter(labels::containsKey)
            .map(labels::get)
            .collect(Collectors.joining(", "));
    return legend.isEmpty() ? "" : "  # " + legend;
  }

  private void line(String indent, String line) {
    text.append(line.isEmpty() ? "" : indent).append(line).append('\n');
  }
}

package org.epitome.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.epitome.io.Parallel;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;
import org.epitome.report.page.ReportPage;

/** Adds the page to a finished folder. The result is worth more than its page, and outlives it. */
final class PageWriter {
  private PageWriter() {}

  /** Gives a warning if the page could not be written. */
  static Optional<String> addTo(Location folder, Location target, String title) throws IOException {
    if (!SummaryFolder.STATS.isAt(folder) && !PatternFolder.PATTERNS.isAt(folder)) {
      return Optional.empty();
    }
    Location page = folder.child(ReportPage.FILE);
    try (OutputStream out = page.create()) {
      Exporter.at(folder).title(title).export(ExportFormat.HTML, out);
      return Optional.empty();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Parallel.checkInterrupt();
      page.delete();
      return Optional.of(
          "the result is complete, but %s could not be written (%s); 'epitome export %s --to html' tries again"
              .formatted(ReportPage.FILE, e instanceof IOException ? e.getMessage() : e, target));
    }
  }
}

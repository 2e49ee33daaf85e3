package org.epitome.report.export;

import java.util.Optional;
import org.epitome.report.shapes.Thresholds;

/**
 * What the user said about an export. Each format looks at some of it.
 *
 * @param top how much a picture or a Markdown text shows
 * @param open whether shapes allow properties that they do not list
 * @param dataset the IRI of what VoID describes
 */
public record ExportOptions(
    String title, int top, Thresholds thresholds, boolean open, Optional<String> dataset) {}

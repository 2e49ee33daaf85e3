package org.epitome.report.export;

import java.util.Optional;
import java.util.OptionalInt;
import org.epitome.report.shapes.Thresholds;

/**
 * What the user said about an export. Each format looks at some of it.
 *
 * @param top how much a picture or a Markdown text shows
 * @param blocks whether a picture shows blocks even where it could show classes
 * @param open whether shapes allow properties that they do not list
 * @param dataset the IRI of what VoID describes
 */
public record ExportOptions(
    String title,
    OptionalInt top,
    boolean blocks,
    Thresholds thresholds,
    boolean open,
    Optional<String> dataset) {}

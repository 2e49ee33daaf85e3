package org.epitome.report.diagram;

import java.util.List;

/** Boxes that link to each other by index: the blocks by falling size, then any schema nodes. */
public record Diagram(String caption, List<Box> boxes) {}

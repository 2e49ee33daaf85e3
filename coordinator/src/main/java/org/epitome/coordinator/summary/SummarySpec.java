package org.epitome.coordinator.summary;

import org.epitome.compute.roles.PropertyChoices;

/** Everything that decides the content of a summary. */
public record SummarySpec(Equivalence equivalence, PropertyChoices properties, boolean extents) {}

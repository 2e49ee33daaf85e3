package org.epitome.coordinator.mining;

import java.util.List;

/**
 * Which labelled graph the triples stand for.
 *
 * @param typeProperties those that give a label besides rdf:type, as the user named them
 */
public record GraphSpec(List<String> typeProperties, boolean withLiterals) {}

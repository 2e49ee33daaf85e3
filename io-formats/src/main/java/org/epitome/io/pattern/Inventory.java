package org.epitome.io.pattern;

import java.util.List;
import java.util.Optional;
import org.epitome.io.term.Hash128;

/**
 * The content of {@code inventory.json}: all properties and labels of the graph that was mined, in
 * N-Triples form. Patterns cover only a part of a graph, so this alone can prove what it lacks.
 *
 * @param inputStamp ties it to the files that were read
 * @param typeProperties those of the properties whose objects are all among the labels
 */
public record Inventory(
    Hash128 fingerprint,
    Optional<Hash128> inputStamp,
    List<String> properties,
    List<String> typeProperties,
    List<String> labels) {}

package org.epitome.io.pattern;

import java.util.List;
import java.util.Optional;

/**
 * The options that decide which patterns are mined.
 *
 * @param d the depth of d-matching
 * @param typeProperties the IRIs of the properties that gave labels besides rdf:type
 * @param extents whether every match is stored
 * @param about the word or IRI to whose neighbourhood all figures and matches are confined
 */
public record PatternOptions(
    int k,
    int d,
    int maxSize,
    double alpha,
    double minSupport,
    String algorithm,
    boolean withLiterals,
    List<String> typeProperties,
    List<String> excludeLabels,
    double excludeTopLabels,
    boolean extents,
    Optional<String> about) {}

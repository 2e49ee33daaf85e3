package org.epitome.io.pattern;

import java.util.List;

/**
 * The options that decide which patterns are mined.
 *
 * @param d the depth of d-matching
 * @param typeProperties the IRIs of the properties that gave labels besides rdf:type
 * @param extents whether every match is stored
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
    boolean extents) {}

package org.epitome.report.shapes;

import java.util.List;

/**
 * What the instances of a class, and those of its subclasses, look like.
 *
 * @param properties all that they may have besides the type properties
 */
public record ClassShape(String type, long instances, List<PropertyShape> properties) {}

package org.epitome.io.profile;

import java.util.List;

/**
 * A class that has instances: nodes with a type triple that names it, by any type property.
 *
 * @param groups those that make up its instances
 */
public record ProfiledClass(String term, long instances, List<NodeGroup> groups) {}

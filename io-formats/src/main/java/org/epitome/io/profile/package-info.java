/**
 * Internal. The profile of a graph by class.
 *
 * <p>It is stored by {@link org.epitome.io.profile.NodeGroup}, and every node is in one group. So a
 * triple is counted in one row however many types its ends have, and the figures of a class, or of
 * any other union of groups, are exact sums.
 */
package org.epitome.io.profile;

/**
 * Internal. Finds the patterns that are to blame, and the likeliest changes after which they can
 * match. A cost is the negative logarithm of how likely a mistake is taken to be, so costs add up.
 */
package org.epitome.query.explain.repair;

/** Internal. Runs a plan on ARQ's iterators, with our own operators where ARQ's are wrong. */
package org.epitome.query.evaluation;

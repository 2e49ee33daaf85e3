/**
 * Internal. Decides how to evaluate a query's algebra. It stands in for ARQ's optimizer, several of
 * whose rewrites change answers.
 */
package org.epitome.query.planning;

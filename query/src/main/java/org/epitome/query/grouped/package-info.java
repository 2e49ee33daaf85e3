/** Internal. Answers queries on a graph whose subjects {@code epitome group} has grouped. */
package org.epitome.query.grouped;

/** Internal. Which of a term's labels is shown, and the labels that a result holds. */
package org.epitome.io.label;

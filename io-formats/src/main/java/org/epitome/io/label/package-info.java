/** Which of a term's labels is shown, and the labels that a result holds. Internal. */
package org.epitome.io.label;

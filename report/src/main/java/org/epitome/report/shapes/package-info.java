/** Internal. Infers a shape for each class, whatever language it is then written in. */
package org.epitome.report.shapes;

/** Internal. The {@code epitome} command; its flags and output are public, its classes are not. */
package org.epitome.cli;

/**
 * Internal. Says why a query, or a part of it, has no answers. {@code outline} reads off what each
 * part must match, {@code evidence} tells what cannot match, and {@code repair} looks for the
 * smallest changes after which it can.
 */
package org.epitome.query.explain;

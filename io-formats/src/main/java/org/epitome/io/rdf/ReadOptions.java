package org.epitome.io.rdf;

/**
 * How RDF files are read.
 *
 * @param base what relative IRIs resolve against
 * @param sharedBlankNodes whether a blank node label means the same node in every file
 */
public record ReadOptions(String base, boolean sharedBlankNodes) {
  public static final String DEFAULT_BASE = "http://epitome.invalid/";
  public static final ReadOptions DEFAULT = new ReadOptions(DEFAULT_BASE, false);
}

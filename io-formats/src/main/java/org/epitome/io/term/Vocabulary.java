package org.epitome.io.term;

import java.util.List;

/** The terms that have a meaning to Epitome, in canonical N-Triples form. */
public final class Vocabulary {
  public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  public static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";
  public static final String OWL = "http://www.w3.org/2002/07/owl#";
  public static final String XSD = "http://www.w3.org/2001/XMLSchema#";

  public static final String TYPE = "<" + RDF + "type>";
  public static final String SUB_CLASS_OF = "<" + RDFS + "subClassOf>";
  public static final String SUB_PROPERTY_OF = "<" + RDFS + "subPropertyOf>";
  public static final String DOMAIN = "<" + RDFS + "domain>";
  public static final String RANGE = "<" + RDFS + "range>";
  public static final String RESOURCE = "<" + RDFS + "Resource>";
  public static final String THING = "<" + OWL + "Thing>";
  public static final String XSD_STRING = "<" + XSD + "string>";

  /** The properties of schema triples. */
  public static final List<String> SCHEMA_PROPERTIES =
      List.of(SUB_CLASS_OF, SUB_PROPERTY_OF, DOMAIN, RANGE);

  /** A block's IRI is this and 32 hexadecimal digits. */
  public static final String BLOCK_PREFIX = "urn:epitome:block:";

  public static final String HAS_EXTENT = "<urn:epitome:hasExtent>";

  private Vocabulary() {}
}

package org.epitome.io.profile;

/** A triple of rdfs:subClassOf, or of a property that the user named as one like it. */
public record SubclassLink(String subclass, String property, String superclass) {}

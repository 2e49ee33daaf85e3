package org.epitome.report.oddity;

import org.epitome.report.classes.ClassNode;

/**
 * The instances of a class.
 *
 * @param withSubclasses whether those of its declared subclasses count too
 */
public record Scope(String type, boolean withSubclasses) {
  static Scope of(ClassNode node) {
    return new Scope(node.term(), node.own() < node.size());
  }
}

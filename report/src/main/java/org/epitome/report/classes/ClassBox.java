package org.epitome.report.classes;

import java.util.List;

/**
 * A {@link ClassNode} in words. Boxes refer to each other by the index of their node.
 *
 * @param names the short names of its classes; of an untyped block, those of its main properties
 * @param term that of an untyped block; else empty
 * @param note {@code untyped} or empty
 * @param parent -1 if it has none
 * @param moreFields how many rarer ones were left out; -1 if its properties were not looked at
 */
public record ClassBox(
    List<String> names,
    String term,
    String note,
    long size,
    long own,
    int parent,
    boolean declared,
    List<String> examples,
    List<Use> fields,
    int moreFields) {

  /**
   * How some nodes use a property.
   *
   * @param least the fewest values of a node that has any
   * @param value in a word or two, what it leads to besides boxes; may be empty
   * @param moreTargets how many more classes its objects have
   * @param kinds the datatypes, languages, invalid literals and untyped nodes among its objects
   * @param range of its numbers and dates; may be empty
   * @param inherited whether the other instances of the parent class use it much the same
   */
  public record Use(
      String name,
      long subjects,
      long triples,
      long least,
      long most,
      String value,
      List<End> links,
      int moreTargets,
      List<Tally> kinds,
      String range,
      List<String> examples,
      boolean inherited) {}

  /**
   * So many triples have a node of this box at one end.
   *
   * @param main whether it is one of the few boxes that together say where the property leads
   */
  public record End(int box, long triples, boolean main) {}

  /** So many triples have a value of this kind. */
  public record Tally(String name, long triples) {}
}

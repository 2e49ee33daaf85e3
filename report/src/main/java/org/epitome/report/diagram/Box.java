package org.epitome.report.diagram;

import java.util.List;
import org.epitome.io.result.TableReader;

/**
 * A block, a schema node or a pattern node, as it is drawn.
 *
 * @param term its IRI or label in N-Triples form
 * @param names the short names of its main types or, if it is {@link #UNTYPED}, properties
 * @param note what the names leave unsaid; may be empty
 * @param size how many nodes it stands for; 0 for a schema node
 * @param moreTypes how many were left out, none more frequent than those listed
 * @param moreFields likewise
 * @param query SPARQL that fetches those nodes; may be empty
 */
public record Box(
    String term,
    List<String> names,
    String note,
    long size,
    List<Type> types,
    int moreTypes,
    List<Field> fields,
    int moreFields,
    List<String> examples,
    String query) {
  /** A figure that the summary does not have. */
  public static final long UNKNOWN = TableReader.ABSENT;

  /** The note of a box whose nodes have no type. */
  public static final String UNTYPED = "untyped";

  /**
   * A type, and how many of the nodes have it.
   *
   * @param box the class's own box, or -1
   */
  public record Type(String name, long nodes, int box) {}

  /**
   * A property of the nodes.
   *
   * @param subjects how many nodes have it
   * @param most the most values of one node
   * @param value in words, what it leads to besides the boxes of its links; empty if nothing
   * @param moreTargets the smaller blocks and rarer schema nodes that it also leads to
   */
  public record Field(
      String name,
      long triples,
      long subjects,
      long most,
      String value,
      List<Link> links,
      int moreTargets) {}

  /** So many of a field's triples lead to the box with this index. */
  public record Link(int box, long triples) {}
}

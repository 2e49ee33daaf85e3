package org.epitome.query.traversal;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epitome.io.InputException;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathExpr.Either;
import org.epitome.query.path.PathExpr.Is;
import org.epitome.query.path.PathExpr.Meet;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.path.PathExpr.Repeat;
import org.epitome.query.path.PathExpr.Sequence;

/**
 * Writes a path as the lines of a SPARQL group. The main line of the path becomes triple patterns
 * and unions; tests, and the right side of {@code &} and {@code ~}, become filters with EXISTS.
 */
final class GraphPatternWriter {
  private static final String TRUE = "true";
  private static final int MOST_CHARACTERS = 1 << 20;

  /** Inside EXISTS, RDF4J takes a bare sameTerm on a variable from outside for false. */
  private static final String SAME_TERM = "COALESCE(sameTerm(";

  /** The condition on the node at which a path ends. */
  private interface Then {
    String at(String node) throws InputException;
  }

  private final Predicate<PathExpr> mayEndAtSchemaNode;
  private int variables;

  GraphPatternWriter(Predicate<PathExpr> mayEndAtSchemaNode) {
    this.mayEndAtSchemaNode = mayEndAtSchemaNode;
  }

  String newVariable() {
    return "?n" + ++variables;
  }

  static String indented(List<String> lines) throws InputException {
    return bounded(String.join("\n", lines)).indent(2);
  }

  private static String bounded(String text) throws InputException {
    if (text.length() > MOST_CHARACTERS) {
      throw PropertyPaths.inexpressible("its alternatives multiply into too long a query");
    }
    return text;
  }

  /** Adds to the group, in which {@code from} is bound or constant, and returns the end. */
  String walk(PathExpr path, String from, EdgeLayer layer, List<String> group)
      throws InputException {
    if (PropertyPaths.isOnePattern(path, layer)) {
      String to = newVariable();
      group.add(triple(from, path, to, layer));
      addFilter(layer.guard(to, mayEndAtSchemaNode.test(path)), group);
      return to;
    }
    if (path instanceof Sequence) {
      String at = from;
      for (PathExpr part : runs(path, layer)) {
        at = walk(part, at, layer, group);
      }
      return at;
    }
    if (path instanceof Meet meet) {
      String to = walk(meet.left(), from, layer, group);
      addFilter(meets(meet, from, to, layer), group);
      return to;
    }
    if (path instanceof Either || path instanceof Repeat) {
      return union(ways(path), from, layer, group);
    }
    addFilter(leads(path, from, layer, node -> TRUE), group);
    return from;
  }

  /** A branch cannot see variables from outside it, so each begins with the group so far. */
  private String union(List<PathExpr> ways, String from, EdgeLayer layer, List<String> group)
      throws InputException {
    String to = newVariable();
    List<String> branches = new ArrayList<>();
    for (PathExpr way : ways) {
      List<String> branch = new ArrayList<>(group);
      branch.add("BIND (" + walk(way, from, layer, branch) + " AS " + to + ")");
      branches.add("{\n" + indented(branch) + "}");
    }
    group.clear();
    group.add(String.join(" UNION ", branches));
    return to;
  }

  private static List<PathExpr> ways(PathExpr path) throws InputException {
    if (!(path instanceof Repeat repeat)) {
      return path.parts();
    }
    if (repeat.mayRepeat()) {
      throw PropertyPaths.inexpressible(
          "it has a test, '&' or '~' under '*' or '+', where a property path allows none");
    }
    return List.of(PathExpr.stay(), repeat.body());
  }

  /** The parts of a sequence, with neighbours joined where one pattern will do for them. */
  private static List<PathExpr> runs(PathExpr sequence, EdgeLayer layer) {
    List<PathExpr> runs = new ArrayList<>();
    for (PathExpr part : sequence.parts()) {
      int last = runs.size() - 1;
      PathExpr joined = last < 0 ? null : PathExpr.sequence(List.of(runs.get(last), part));
      if (joined != null && PropertyPaths.isOnePattern(joined, layer)) {
        runs.set(last, joined);
      } else {
        runs.add(part);
      }
    }
    return runs;
  }

  /** An expression: the path leads from a bound node to one that meets a condition. */
  private String leads(PathExpr path, String from, EdgeLayer layer, Then then)
      throws InputException {
    if (PropertyPaths.isOnePattern(path, layer)) {
      return exists(path, from, layer, then);
    }
    if (path instanceof Sequence) {
      Then rest = then;
      for (PathExpr part : Lists.reverse(runs(path, layer))) {
        Then after = rest;
        rest = node -> leads(part, node, layer, after);
      }
      return rest.at(from);
    }
    if (path instanceof Is is) {
      return and(sameTerm(from, PropertyPaths.term(is.term())), then.at(from));
    }
    if (path instanceof NodeTest test) {
      String holds = leads(test.path(), from, layer, node -> TRUE);
      return and(test.negated() ? not(holds) : holds, then.at(from));
    }
    if (path instanceof Meet meet) {
      return leads(meet.left(), from, layer, to -> and(meets(meet, from, to, layer), then.at(to)));
    }
    List<String> ways = new ArrayList<>();
    for (PathExpr way : ways(path)) {
      ways.add(leads(way, from, layer, then));
    }
    return ways.contains(TRUE) ? TRUE : bounded("(" + String.join(" || ", ways) + ")");
  }

  private String exists(PathExpr path, String from, EdgeLayer layer, Then then)
      throws InputException {
    String to = newVariable();
    String condition = then.at(to);
    String opening = SAME_TERM + to + ", ";
    // Stores differ on a path of length zero between two given ends, so that keeps its filter.
    if (condition.startsWith(opening) && path.all().noneMatch(Repeat.class::isInstance)) {
      String known = condition.substring(opening.length(), condition.length() - "))".length());
      return "EXISTS { " + triple(from, path, known, layer) + " }";
    }
    List<String> group = new ArrayList<>(List.of(triple(from, path, to, layer)));
    addFilter(layer.guard(to, mayEndAtSchemaNode.test(path)), group);
    addFilter(condition, group);
    return group.size() == 1
        ? "EXISTS { " + group.get(0) + " }"
        : "EXISTS {\n" + indented(group) + "}";
  }

  private String meets(Meet meet, String from, String to, EdgeLayer layer) throws InputException {
    String both = leads(meet.right(), from, layer, node -> sameTerm(node, to));
    return meet.negated() ? not(both) : both;
  }

  private static String triple(String from, PathExpr path, String to, EdgeLayer layer)
      throws InputException {
    return from + " " + PropertyPaths.text(path, layer) + " " + to + " .";
  }

  private static void addFilter(String condition, List<String> group) {
    if (!condition.equals(TRUE)) {
      group.add("FILTER (" + condition + ")");
    }
  }

  private static String sameTerm(String one, String other) {
    boolean isKnown = one.equals(other) || !(one.startsWith("?") || other.startsWith("?"));
    return isKnown ? String.valueOf(one.equals(other)) : SAME_TERM + one + ", " + other + "))";
  }

  private static String and(String one, String other) {
    if (one.equals(TRUE) || other.equals(TRUE)) {
      return one.equals(TRUE) ? other : one;
    }
    return "(" + one + " && " + other + ")";
  }

  /** Every expression here is a call, an EXISTS, in parentheses, or the negation of one. */
  private static String not(String condition) {
    return condition.startsWith("!") ? condition.substring(1) : "!" + condition;
  }
}

package org.epitome.query.algebra;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;

/** Takes the property paths of standard SPARQL apart, and puts them together. */
public final class Paths {
  private Paths() {}

  /** The operands of nested {@code |}, or the path alone. */
  public static List<Path> alternatives(Path path) {
    return path instanceof P_Alt either
        ? Stream.of(either.getLeft(), either.getRight())
            .flatMap(side -> alternatives(side).stream())
            .toList()
        : List.of(path);
  }

  /** Joins one or more paths by {@code |}. */
  public static Path anyOf(List<? extends Path> paths) {
    return paths.stream().map(Path.class::cast).reduce(P_Alt::new).orElseThrow();
  }

  /** The path and all paths inside it. A negated set has none inside. */
  public static Stream<Path> parts(Path path) {
    return Stream.concat(Stream.of(path), operands(path).stream().flatMap(Paths::parts));
  }

  public static List<Path> operands(Path path) {
    if (path instanceof P_Path2 binary) {
      return List.of(binary.getLeft(), binary.getRight());
    }
    return path instanceof P_Path1 unary ? List.of(unary.getSubPath()) : List.of();
  }

  /** The same operator over changed operands. A link or a negated set stays as it is. */
  public static Path mapOperands(Path path, UnaryOperator<Path> change) {
    List<Path> operands = operands(path).stream().map(change).toList();
    if (operands.isEmpty()) {
      return path;
    } else if (path instanceof P_Seq) {
      return new P_Seq(operands.get(0), operands.get(1));
    } else if (path instanceof P_Alt) {
      return new P_Alt(operands.get(0), operands.get(1));
    } else if (path instanceof P_Inverse) {
      return new P_Inverse(operands.get(0));
    } else if (path instanceof P_ZeroOrOne) {
      return new P_ZeroOrOne(operands.get(0));
    } else if (path instanceof P_ZeroOrMore1) {
      return new P_ZeroOrMore1(operands.get(0));
    } else if (path instanceof P_OneOrMore1) {
      return new P_OneOrMore1(operands.get(0));
    }
    throw new IllegalArgumentException("not standard SPARQL: " + path);
  }

  /** Whether the path leads from every node to itself without following an edge. */
  public static boolean mayBeEmpty(Path path) {
    if (path instanceof P_ZeroOrOne || path instanceof P_ZeroOrMore1) {
      return true;
    }
    return path instanceof P_Seq
        ? operands(path).stream().allMatch(Paths::mayBeEmpty)
        : operands(path).stream().anyMatch(Paths::mayBeEmpty);
  }

  /** A pattern with its path changed. One whose predicate is a variable has none. */
  public static TriplePath map(TriplePath pattern, UnaryOperator<Path> change) {
    return pattern.getPath() == null
        ? pattern
        : new TriplePath(
            pattern.getSubject(), change.apply(pattern.getPath()), pattern.getObject());
  }
}

package org.epitome.query.traversal;

import java.util.ArrayList;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathExpr.Either;
import org.epitome.query.path.PathExpr.Repeat;
import org.epitome.query.path.PathExpr.Sequence;
import org.epitome.query.path.PathExpr.Step;

/** Writes terms, and the paths that SPARQL has a property path for. */
final class PropertyPaths {
  private PropertyPaths() {}

  static InputException inexpressible(String reason) {
    return new InputException(
        "SPARQL 1.1 cannot express this traversal: "
            + reason
            + ". Without --print-sparql, Epitome evaluates it");
  }

  /** Whether it has no test, {@code &} or {@code ~}. */
  static boolean isStandard(PathExpr path) {
    boolean isOwn =
        path instanceof Step
            || path instanceof Either
            || path instanceof Repeat
            || (path instanceof Sequence && !path.parts().isEmpty());
    return isOwn && path.parts().stream().allMatch(PropertyPaths::isStandard);
  }

  /** Whether one triple pattern will do. Beside a summary, nodes on the way need a guard. */
  static boolean isOnePattern(PathExpr path, EdgeLayer layer) {
    if (layer == EdgeLayer.ALONE || (path instanceof Repeat repeat && repeat.mayRepeat())) {
      return isStandard(path);
    }
    return !(path instanceof Sequence)
        && isStandard(path)
        && path.parts().stream().allMatch(part -> isOnePattern(part, layer));
  }

  /** Takes a standard path. */
  static String text(PathExpr path, EdgeLayer layer) throws InputException {
    if (path instanceof Step step) {
      return text(step, layer);
    }
    List<String> parts = new ArrayList<>();
    for (PathExpr part : path.parts()) {
      boolean isTight =
          path instanceof Repeat
              ? part instanceof Step step && step.forward() && !step.negated()
              : !(part instanceof Either);
      parts.add(isTight ? text(part, layer) : "(" + text(part, layer) + ")");
    }
    if (path instanceof Repeat repeat) {
      return parts.get(0) + (repeat.mayRepeat() ? (repeat.maySkip() ? "*" : "+") : "?");
    }
    return String.join(path instanceof Sequence ? "/" : "|", parts);
  }

  private static String text(Step step, EdgeLayer layer) throws InputException {
    List<String> properties = new ArrayList<>();
    for (String property : step.properties()) {
      properties.add((step.forward() ? "" : "^") + term(property));
    }
    if (!step.negated()) {
      return properties.get(0);
    }
    // Not every store takes an empty list, and no data has this property.
    if (layer != EdgeLayer.ALONE || properties.isEmpty()) {
      properties.add((step.forward() ? "" : "^") + Vocabulary.HAS_EXTENT);
    }
    return "!(" + String.join("|", properties) + ")";
  }

  /** SPARQL decodes Unicode escapes before it parses, so none may turn into syntax. */
  static String term(String term) throws InputException {
    if (term.startsWith("_:")) {
      throw inexpressible("a query cannot name the blank node " + term);
    }
    if (term.indexOf('\\', term.startsWith("\"") ? term.lastIndexOf('"') : 0) >= 0) {
      throw inexpressible("a query cannot hold the IRI in " + term);
    }
    return term.replace("\\\\u", "\\\\\\u0075").replace("\\\\U", "\\\\\\u0055");
  }
}

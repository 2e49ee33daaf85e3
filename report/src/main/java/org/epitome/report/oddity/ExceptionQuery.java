package org.epitome.report.oddity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epitome.io.profile.LiteralOrder;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.Names;

/** SPARQL with one row for each exception to a rule: {@code ?node}, and {@code ?value} if any. */
public final class ExceptionQuery {
  /** The datatypes besides numbers and dates that a text can be cast to. */
  private static final Set<String> CASTS = Set.of("boolean", "time", "duration");

  private final ProfileStats stats;
  private final Names names;
  private final Map<String, String> prefixes = new TreeMap<>();
  private final List<String> lines = new ArrayList<>();
  private boolean writable = true;

  private ExceptionQuery(ProfileStats stats, Names names) {
    this.stats = stats;
    this.names = names;
  }

  /** Empty if the rule has a term that SPARQL cannot name, such as a blank node for a class. */
  public static Optional<String> of(Oddity oddity, ProfileStats stats, Names names) {
    Rule rule = oddity.rule();
    ExceptionQuery query = new ExceptionQuery(stats, names);
    rule.scope().ifPresent(scope -> query.lines.add(query.instance("?node", scope) + " ."));
    String text = query.select(query.addExceptions(oddity));
    return query.writable ? Optional.of(text) : Optional.empty();
  }

  /** Returns the variables that tell the exceptions apart. */
  private String addExceptions(Oddity oddity) {
    Rule rule = oddity.rule();
    if (rule instanceof Rule.ClassSpelling spelling) {
      lines.add(instance("?node", new Scope(spelling.type(), false)) + " .");
      return "?node";
    }
    if (rule instanceof Rule.Disjoint disjoint) {
      lines.add(instance("?node", disjoint.other()) + " .");
      return "?node";
    }
    String triple = "?node " + term(rule.property()) + " ?value";
    if (rule instanceof Rule.Required) {
      lines.add("FILTER NOT EXISTS { " + triple + " }");
      return "?node";
    }
    if (rule instanceof Rule.Single) {
      lines.add("{ SELECT ?node WHERE { " + triple + " } GROUP BY ?node HAVING (COUNT(*) > 1) }");
      return "?node";
    }
    lines.add(triple + " .");
    if (rule instanceof Rule.Domain domain) {
      lines.add("FILTER NOT EXISTS { " + instance("?node", domain.domain()) + " }");
      return "?node";
    }
    if (rule instanceof Rule.Valid valid) {
      addInvalid(valid.datatype(), oddity);
    } else if (rule instanceof Rule.Datatype typed) {
      lines.add(
          "FILTER (!isLiteral(?value) || DATATYPE(?value) != " + term(typed.datatype()) + ")");
    } else if (rule instanceof Rule.Nodes) {
      lines.add("FILTER (isLiteral(?value))");
    } else if (rule instanceof Rule.Range range) {
      lines.add("FILTER (!isLiteral(?value))");
      lines.add("FILTER NOT EXISTS { " + instance("?value", range.range()) + " }");
    }
    return "?node ?value";
  }

  /** SPARQL has no test for validity. A cast serves as one, where the datatype has any. */
  private void addInvalid(String datatype, Oddity oddity) {
    String name = term(datatype);
    lines.add("FILTER (DATATYPE(?value) = " + name + ")");
    if (LiteralOrder.of(datatype) != LiteralOrder.NONE
        || CASTS.contains(Names.localName(datatype))) {
      lines.add("BIND (" + name + "(STR(?value)) AS ?parsed)");
      lines.add("FILTER (!BOUND(?parsed))");
      return;
    }
    String known =
        oddity.examples().stream()
            .flatMap(example -> example.value().stream())
            .map(value -> '"' + LiteralParts.of(value).escaped() + '"')
            .collect(Collectors.joining(", "));
    lines.add(
        "# SPARQL cannot check this datatype, so these are the invalid texts that were kept.");
    lines.add("FILTER (STR(?value) IN (" + known + "))");
  }

  private String instance(String variable, Scope scope) {
    String above = scope.withSubclasses() ? "/" + path(stats.subclassProperties()) + "*" : "";
    return variable + " " + path(stats.typeProperties()) + above + " " + term(scope.type());
  }

  private String path(List<String> properties) {
    String steps =
        properties.stream()
            .map(property -> property.equals(Vocabulary.TYPE) ? "a" : term(property))
            .collect(Collectors.joining("|"));
    return properties.size() > 1 ? "(" + steps + ")" : steps;
  }

  private String term(String term) {
    writable &= term.startsWith("\"") || Names.isWritableIri(term);
    return names.prefixed(term, prefixes);
  }

  private String select(String variables) {
    StringBuilder text = new StringBuilder();
    if (stats.saturated()) {
      text.append("# Run this on the saturated graph.\n");
    }
    prefixes.forEach((prefix, iri) -> text.append("PREFIX " + prefix + ": <" + iri + ">\n"));
    return text
        + "SELECT DISTINCT "
        + variables
        + " WHERE {\n  "
        + String.join("\n  ", lines)
        + "\n}";
  }
}

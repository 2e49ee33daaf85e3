package org.epitome.report.oddity;

import java.util.List;
import java.util.Locale;
import org.epitome.report.diagram.Names;

/**
 * An oddity in words.
 *
 * @param kind two or three words for its sort of rule
 * @param headline what the exceptions are
 * @param rule what holds for the others
 */
public record Wording(String kind, String headline, String rule, List<String> examples) {
  public static Wording of(Oddity oddity, Names names) {
    return new Writer(oddity, names).write();
  }

  private record Writer(Oddity oddity, Names names) {
    Wording write() {
      Rule rule = oddity.rule();
      String property = names.spelled(rule.property());
      String on = rule.scope().map(scope -> " on " + name(scope)).orElse("");
      String values = few("value", "values") + " of " + property + on + is();
      if (rule instanceof Rule.Valid valid) {
        return wording(
            "invalid value",
            values + " not a valid " + names.of(valid.datatype()),
            most("values of that datatype are valid"));
      } else if (rule instanceof Rule.PropertySpelling spelling) {
        return misspelt(spelling.property(), spelling.usual(), few("triple", "triples"));
      } else if (rule instanceof Rule.ClassSpelling spelling) {
        return misspelt(spelling.type(), spelling.usual(), few("instance", "instances"));
      } else if (rule instanceof Rule.Required required) {
        return wording(
            "missing property",
            few("instance", "instances")
                + " of "
                + name(required.instances())
                + has()
                + " no "
                + property,
            most("instances have it"));
      } else if (rule instanceof Rule.Single) {
        String nodes =
            rule.scope()
                .map(scope -> few("instance", "instances") + " of " + name(scope))
                .orElse(few("node", "nodes"));
        return wording(
            "second value",
            nodes + has() + " more than one " + property,
            most("that have it have one value"));
      } else if (rule instanceof Rule.Datatype typed) {
        String datatype = names.of(typed.datatype());
        return wording("other datatype", values + " not " + datatype, most("values are"));
      } else if (rule instanceof Rule.Range range) {
        return wording(
            "other class",
            values + " not of class " + name(range.range()),
            most("linked nodes are"));
      } else if (rule instanceof Rule.Disjoint disjoint) {
        return wording(
            "two classes",
            few("instance", "instances")
                + " of "
                + name(disjoint.instances())
                + is()
                + " also of class "
                + name(disjoint.other()),
            most("instances are not"));
      } else if (rule instanceof Rule.Domain domain) {
        return wording(
            "unusual subject",
            few("node", "nodes")
                + " with "
                + property
                + is()
                + " not of class "
                + name(domain.domain()),
            most("nodes that have it are"));
      }
      return wording(
          "literal for a node",
          values + (oddity.exceptions() == 1 ? " a literal" : " literals"),
          most("values are nodes"));
    }

    private Wording misspelt(String rare, String usual, String uses) {
      return wording(
          "misspelling",
          names.of(rare) + " looks like a misspelling of " + names.of(usual),
          "%s has %s, and %s has %s."
              .formatted(rare, uses, usual, number(oddity.cases() - oddity.exceptions())));
    }

    private Wording wording(String kind, String headline, String rule) {
      List<String> examples =
          oddity.examples().stream()
              .map(
                  example ->
                      names.ofExample(example.node())
                          + example.value().map(v -> " → " + names.ofExample(v)).orElse(""))
              .toList();
      return new Wording(kind, headline, rule, examples);
    }

    private String name(Scope scope) {
      return names.spelled(scope.type()) + (scope.withSubclasses() ? " or a subclass" : "");
    }

    private String few(String one, String several) {
      return number(oddity.exceptions()) + " " + (oddity.exceptions() == 1 ? one : several);
    }

    private String is() {
      return oddity.exceptions() == 1 ? " is" : " are";
    }

    private String has() {
      return oddity.exceptions() == 1 ? " has" : " have";
    }

    private String most(String what) {
      return number(oddity.cases() - oddity.exceptions())
          + " of "
          + number(oddity.cases())
          + " "
          + what
          + ".";
    }

    private static String number(long number) {
      return String.format(Locale.ROOT, "%,d", number);
    }
  }
}

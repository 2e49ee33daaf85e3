package org.epitome.query.explain.repair;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.epitome.io.term.Terms;

/** An IRI of a query, cut where its prefix ends, to be compared with the graph's. */
record WrittenIri(String namespace, String name) {
  private static final double OTHER_NAMESPACE = 1;
  private static final double TWO_MISTAKES = 2.5;
  private static final double LABEL_FOR_NAME = 1.5;
  private static final double OTHER_WORDS = 2.5;
  private static final double LEAST_SHARED_WORDS = 0.5;

  /** A way in which it may have been written for another term. */
  record Likeness(Mistake mistake, double cost) {}

  /** Takes the namespaces that the query declares, one of which may lack its last slash. */
  static WrittenIri of(Node iri, Collection<String> declared) {
    WrittenIri plain = of(iri.getURI());
    return declared.stream()
        .filter(ns -> iri.getURI().startsWith(ns) && ns.length() > plain.namespace.length())
        .filter(ns -> ns.length() < iri.getURI().length())
        .max(Comparator.comparingInt(String::length))
        .map(ns -> new WrittenIri(ns, iri.getURI().substring(ns.length())))
        .orElse(plain);
  }

  static WrittenIri of(String iri) {
    int cut = iri.lastIndexOf(Terms.localName("<" + iri + ">"));
    return new WrittenIri(iri.substring(0, cut), iri.substring(cut));
  }

  static boolean isIri(String term) {
    return term.startsWith("<") && !term.startsWith("<<");
  }

  static WrittenIri ofTerm(String term) {
    return of(term.substring(1, term.length() - 1));
  }

  /** By spelling alone, which is quick enough for all nodes of a graph. */
  Optional<Likeness> to(WrittenIri meant) {
    if (namespace.equals(meant.namespace)) {
      return like(Mistake.MISSPELT_TERM, Spelling.slips(name, meant.name));
    }
    if (name.equals(meant.name)) {
      boolean isClose = Spelling.slips(namespace, meant.namespace) < Spelling.UNLIKE;
      return like(Mistake.WRONG_PREFIX, isClose ? OTHER_NAMESPACE / 2 : OTHER_NAMESPACE);
    }
    double inName = Spelling.slips(name, meant.name) + TWO_MISTAKES;
    // A slip may have put a slash into the name, or taken one out.
    boolean isCutElsewhere =
        namespace.startsWith(meant.namespace) || meant.namespace.startsWith(namespace);
    int shared = Math.min(namespace.length(), meant.namespace.length());
    double inWhole =
        isCutElsewhere ? Spelling.slips(from(shared), meant.from(shared)) : Spelling.UNLIKE;
    return inWhole < inName
        ? like(Mistake.MISSPELT_TERM, inWhole)
        : like(Mistake.WRONG_PREFIX, inName);
  }

  private String from(int start) {
    return namespace.substring(start) + name;
  }

  /** Also by the words of the other's name and label. */
  Optional<Likeness> to(WrittenIri meant, Optional<String> label) {
    double cost = byWords(meant.name);
    if (label.isPresent()) {
      double slips = Spelling.slips(Spelling.bare(name), Spelling.bare(label.get()));
      cost = Math.min(cost, Math.min(LABEL_FOR_NAME + slips, byWords(label.get())));
    }
    double byMeaning = cost + (namespace.equals(meant.namespace) ? 0 : OTHER_NAMESPACE);
    return to(meant)
        .filter(bySpelling -> bySpelling.cost <= byMeaning)
        .or(() -> like(Mistake.MISSPELT_TERM, byMeaning));
  }

  private double byWords(String text) {
    double shared = Spelling.sharedWords(name, text);
    return shared < LEAST_SHARED_WORDS ? Spelling.UNLIKE : OTHER_WORDS * (2 - shared);
  }

  private static Optional<Likeness> like(Mistake mistake, double cost) {
    return cost < Spelling.UNLIKE ? Optional.of(new Likeness(mistake, cost)) : Optional.empty();
  }
}

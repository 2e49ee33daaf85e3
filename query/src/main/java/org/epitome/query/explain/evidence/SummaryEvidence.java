package org.epitome.query.explain.evidence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.epitome.io.label.TermLabels;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.prune.BlockPlacement;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;

/**
 * What one summary knows. A match on the data maps to one on its blocks and to one on its groups,
 * so either may rule it out: blocks know the schema nodes, and groups know types, datatypes and
 * languages whatever the summary's kind. Any thread may call it.
 */
public final class SummaryEvidence {
  private final Quotient quotient;
  private final GroupImage groups;
  private final Hierarchy hierarchy;
  private final TermLabels labels;
  private final Optional<ProfileStats> profileStats;

  /** Reads the summary's graph and its profile. */
  public SummaryEvidence(OfferedSummary summary) throws IOException {
    quotient = summary.quotient();
    quotient.graph().edges(false); // Built now, so that the semi-joins only read.
    Optional<Profile> profile = ProfileFolder.read(summary.folder());
    profileStats = profile.map(Profile::stats);
    // After the shortcut to a saturation, the profile is of less than the summary is.
    boolean isOfSameGraph =
        profile.isPresent() && profile.get().stats().saturated() == summary.facts().saturated();
    groups = isOfSameGraph ? Groupings.of(profile.get()) : Groupings.of(summary.folder());
    hierarchy =
        new Hierarchy(quotient.graph(), profile.map(Profile::subclassLinks).orElse(List.of()));
    labels = profile.map(Profile::labels).orElse(TermLabels.NONE);
  }

  Quotient quotient() {
    return quotient;
  }

  GroupImage groups() {
    return groups;
  }

  Hierarchy hierarchy() {
    return hierarchy;
  }

  TermLabels labels() {
    return labels;
  }

  public Optional<ProfileStats> profileStats() {
    return profileStats;
  }

  /** Takes what gives the summary nodes at which a constant may lie. */
  boolean rulesOut(Conjunction conjunction, Function<Node, BitSet> constants) {
    if (conjunction.tests().stream().anyMatch(ValueTests::neverHolds)) {
      return true;
    }
    BlockPlacement onBlocks = onBlocks(conjunction, constants);
    if (onBlocks.isRuledOut() || onGroups(conjunction, onBlocks).isRuledOut()) {
      return true;
    }
    synchronized (quotient) {
      return !onBlocks.mayMatch();
    }
  }

  /** Where on the groups the terms may lie. */
  Surroundings around(Conjunction conjunction, Function<Node, BitSet> constants) {
    return new Surroundings(
        groups, conjunction, onGroups(conjunction, onBlocks(conjunction, constants)));
  }

  private BlockPlacement onBlocks(Conjunction conjunction, Function<Node, BitSet> constants) {
    return new BlockPlacement(
        quotient,
        conjunction.edges(),
        term -> {
          if (term.isConcrete()) {
            return constants.apply(term);
          }
          BitSet places = BlockPlacement.anywhere(quotient, term);
          for (Expr test : conjunction.tests()) {
            ValueTests.listed(test, term).ifPresent(terms -> places.and(union(terms, constants)));
          }
          return places;
        });
  }

  private static BitSet union(List<Node> terms, Function<Node, BitSet> constants) {
    BitSet places = new BitSet();
    terms.forEach(term -> places.or(constants.apply(term)));
    return places;
  }

  private BlockPlacement onGroups(Conjunction conjunction, BlockPlacement onBlocks) {
    return BlockPlacement.onImage(
        groups.graph(),
        conjunction.edges(),
        term -> {
          BitSet places = ofFittingSorts(term, conjunction.tests());
          for (TriplePath edge : conjunction.edges()) {
            if (edge.getSubject().equals(term) && edge.isTriple() && edge.getPredicate().isURI()) {
              Map<String, IntArrayList> classes =
                  groups.typings().get(Terms.format(edge.getPredicate()));
              if (classes != null) {
                places.and(instances(classes, onBlocks.nodesOf(edge.getObject())));
              }
            }
          }
          return places;
        });
  }

  /** The place outside the graph is among them. */
  private BitSet ofFittingSorts(Node term, List<Expr> tests) {
    BitSet places = new BitSet();
    places.set(groups.graph().nodeCount());
    groups
        .nodesOfSort()
        .forEach(
            (sort, nodes) -> {
              if (term.isConcrete()
                  ? sort.admits(term)
                  : tests.stream()
                      .allMatch(test -> ValueTests.mayPass(test, Var.alloc(term), sort))) {
                places.or(nodes);
              }
            });
    return places;
  }

  private BitSet instances(Map<String, IntArrayList> classes, BitSet summaryNodes) {
    BitSet places = new BitSet();
    summaryNodes.stream()
        .mapToObj(node -> classes.get(quotient.graph().flat().nodes().text(node)))
        .filter(members -> members != null)
        .forEach(members -> members.forEach(group -> places.set(groups.node(group))));
    return places;
  }
}

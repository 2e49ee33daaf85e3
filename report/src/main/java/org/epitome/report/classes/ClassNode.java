package org.epitome.report.classes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The classes that have the same instances, counting those of their declared subclasses; or else a
 * block of untyped nodes.
 */
public final class ClassNode {
  /** The classes that say nothing of their instances. */
  static final Set<String> TOP_CLASSES =
      Set.of(Vocabulary.THING, Vocabulary.RESOURCE, "<" + Vocabulary.OWL + "NamedIndividual>");

  private final int index;
  private final List<String> terms;
  private final List<NodeGroup> groups;
  private final int[] groupNumbers;
  private final long[] groupSizes;
  private final long size;
  private final long own;
  private final List<ClassNode> children = new ArrayList<>();
  private @Nullable ClassNode parent;
  private boolean declared;

  ClassNode(int index, List<String> terms, List<NodeGroup> groups, long size, long own) {
    this.index = index;
    this.terms = terms;
    this.groups = groups;
    this.groupNumbers = new int[groups.size()];
    this.groupSizes = new long[groups.size()];
    for (int i = 0; i < groupNumbers.length; i++) {
      groupNumbers[i] = groups.get(i).number();
      groupSizes[i] = groups.get(i).nodes();
    }
    this.size = size;
    this.own = own;
  }

  void putUnder(ClassNode above, boolean byDeclaration) {
    parent = above;
    declared = byDeclaration;
    above.children.add(this);
  }

  /** Its place in {@link ClassTree#nodes}, which is after its parent's. */
  public int index() {
    return index;
  }

  /** The classes, the most telling first; or the block. */
  public List<String> terms() {
    return terms;
  }

  public String term() {
    return terms.get(0);
  }

  public List<NodeGroup> groups() {
    return groups;
  }

  int[] groupNumbers() {
    return groupNumbers;
  }

  /** How many of its instances are in the groups with some numbers. */
  public long sizeWithin(BitSet numbers) {
    long within = 0;
    for (int i = 0; i < groupNumbers.length && !numbers.isEmpty(); i++) {
      within += numbers.get(groupNumbers[i]) ? groupSizes[i] : 0;
    }
    return within;
  }

  /** Adds the numbers of its groups to a set. */
  public void addGroupsTo(BitSet numbers) {
    for (int group : groupNumbers) {
      numbers.set(group);
    }
  }

  /** Its instances and those of its declared subclasses. */
  public long size() {
    return size;
  }

  /** How many of those have this very type. */
  public long own() {
    return own;
  }

  public boolean isUntyped() {
    return groups.get(0).isUntyped();
  }

  /** Whether it is owl:Thing or the like. */
  public boolean isTop() {
    return TOP_CLASSES.contains(term());
  }

  public Optional<ClassNode> parent() {
    return Optional.ofNullable(parent);
  }

  /** Whether its parent is a declared superclass, and not just one that has all its instances. */
  public boolean isDeclared() {
    return declared;
  }

  /** The largest first. */
  public List<ClassNode> children() {
    return Collections.unmodifiableList(children);
  }

  public boolean isBelow(ClassNode other) {
    ClassNode above = parent;
    while (above != null && above.index > other.index) {
      above = above.parent;
    }
    return above != null && above.index == other.index;
  }
}

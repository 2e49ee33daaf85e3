package org.epitome.io.profile;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up the triples of one property from several groups to one. */
final class ValueSum {
  /** The most triples first. */
  static final Comparator<ValueSum> ORDER =
      (one, other) ->
          one.triples != other.triples
              ? Long.compare(other.triples, one.triples)
              : Integer.compare(one.group, other.group);

  private final ValueProfile first;
  private final int group;
  private @Nullable ValueProfile second;
  private @Nullable ValueProfile third;
  private long triples;
  private long blank;
  private Optional<ValueProfile.Range> range;

  ValueSum(ValueProfile first) {
    this.first = first;
    this.group = first.group().number();
    this.triples = first.triples();
    this.blank = first.blank();
    this.range = first.range();
  }

  void add(ValueProfile more) {
    triples += more.triples();
    blank += more.blank();
    if (more.range().isPresent()) {
      range = range.isEmpty() ? more.range() : Optional.of(range.get().span(more.range().get()));
    }
    if (second == null) {
      second = more;
    } else if (third == null) {
      third = more;
    }
  }

  ValueProfile total() {
    return second == null
        ? first
        : new ValueProfile(first.group(), triples, blank, range, new Joined(first, second, third));
  }

  /**
   * The examples of the first three parts. Few are ever looked at, so they are joined on demand.
   */
  private static final class Joined extends AbstractList<ValueProfile.Example> {
    private final ValueProfile first;
    private final ValueProfile second;
    private final @Nullable ValueProfile third;

    Joined(ValueProfile first, ValueProfile second, @Nullable ValueProfile third) {
      this.first = first;
      this.second = second;
      this.third = third;
    }

    private List<ValueProfile.Example> all() {
      List<ValueProfile.Example> two =
          Examples.join(first.examples(), second.examples(), ValueProfile.Example::value);
      return third == null
          ? two
          : Examples.join(two, third.examples(), ValueProfile.Example::value);
    }

    @Override
    public ValueProfile.Example get(int index) {
      return all().get(index);
    }

    @Override
    public Iterator<ValueProfile.Example> iterator() {
      return all().iterator();
    }

    @Override
    public int size() {
      return all().size();
    }
  }
}

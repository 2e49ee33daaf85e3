package org.epitome.io.profile;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * The values of one property in several groups. Where classes overlap, adding them up is most of
 * the work and seldom needed, so it waits until they are read.
 */
final class SummedValues extends AbstractList<ValueProfile> implements RandomAccess {
  private final List<List<ValueProfile>> parts;
  private volatile @Nullable List<ValueProfile> total;

  SummedValues(List<List<ValueProfile>> parts) {
    this.parts = parts;
  }

  private List<ValueProfile> total() {
    List<ValueProfile> known = total;
    if (known == null) {
      known = addUp();
      total = known;
    }
    return known;
  }

  private List<ValueProfile> addUp() {
    Int2ObjectMap<ValueSum> byGroup = new Int2ObjectOpenHashMap<>(parts.size());
    List<ValueSum> sums = new ArrayList<>();
    for (List<ValueProfile> values : parts) {
      for (int i = 0, size = values.size(); i < size; i++) {
        ValueProfile part = values.get(i);
        ValueSum sum = byGroup.get(part.group().number());
        if (sum == null) {
          sum = new ValueSum(part);
          byGroup.put(part.group().number(), sum);
          sums.add(sum);
        } else {
          sum.add(part);
        }
      }
    }
    sums.sort(ValueSum.ORDER);
    List<ValueProfile> values = new ArrayList<>(sums.size());
    for (ValueSum sum : sums) {
      values.add(sum.total());
    }
    return List.copyOf(values);
  }

  @Override
  public ValueProfile get(int index) {
    return total().get(index);
  }

  @Override
  public int size() {
    return total().size();
  }

  @Override
  public Iterator<ValueProfile> iterator() {
    return total().iterator();
  }

  @Override
  public Spliterator<ValueProfile> spliterator() {
    return total().spliterator();
  }
}

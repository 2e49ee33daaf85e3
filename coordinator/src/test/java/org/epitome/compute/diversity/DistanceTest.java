package org.epitome.compute.diversity;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.compute.labelled.NodeIds;
import org.roaringbitmap.RoaringBitmap;

/** Sets too wide for the small graphs of the other tests, in both of their representations. */
class DistanceTest {
  @Property(tries = 100, seed = "1")
  void theDistanceIsThatOfTheNodesBehindTheIds(@ForAll long seed) {
    Random random = new Random(seed);
    int shards = 1 + random.nextInt(5);
    int heaviest = 1 << (10 * random.nextInt(3));
    int range = random.nextBoolean() ? 300 : 300_000;
    NodeIds ids = NodeIds.among(shards);
    NodeWeights weights = new NodeWeights(shards);
    Map<Integer, Long> weightOfId = new HashMap<>();
    for (int i = 0; i < 400; i++) {
      int id = ids.id(random.nextInt(shards), random.nextInt(range));
      weightOfId.put(id, random.nextBoolean() ? 1L : 1L + random.nextInt(heaviest));
    }
    weightOfId.forEach(weights::set);
    Set<Integer> one = sample(weightOfId.keySet(), random);
    Set<Integer> other = sample(weightOfId.keySet(), random);
    double common = weigh(Sets.intersection(one, other), weightOfId);
    assertThat(baseSet(one, weightOfId).distance(baseSet(other, weightOfId), weights))
        .isEqualTo(1 - common / weigh(Sets.union(one, other), weightOfId));
  }

  private static Set<Integer> sample(Set<Integer> ids, Random random) {
    double share = 0.1 + random.nextDouble();
    return ids.stream().filter(id -> random.nextDouble() < share).collect(Collectors.toSet());
  }

  private static long weigh(Set<Integer> ids, Map<Integer, Long> weightOfId) {
    return ids.stream().mapToLong(id -> requireNonNull(weightOfId.get(id))).sum();
  }

  private static BaseSet baseSet(Set<Integer> ids, Map<Integer, Long> weightOfId) {
    RoaringBitmap vector = new RoaringBitmap();
    ids.forEach(vector::add);
    return new BaseSet(vector, weigh(ids, weightOfId));
  }
}

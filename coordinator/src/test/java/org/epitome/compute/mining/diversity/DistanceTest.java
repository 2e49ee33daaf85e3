package org.epitome.compute.mining.diversity;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.compute.mining.bits.FrameUnion;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.bits.WordRuns;

/** Sets too wide for the small graphs of the other tests: many words, with gaps between them. */
class DistanceTest {
  @Property(tries = 100, seed = "1")
  void theDistanceIsThatOfTheNodesBehindThePositions(@ForAll long seed) {
    Random random = new Random(seed);
    int heaviest = 1 << (10 * random.nextInt(3));
    long[] weights = random.longs(random.nextBoolean() ? 300 : 60_000, 1, heaviest + 1L).toArray();
    Set<Integer> pool = random.ints(400, 0, weights.length).boxed().collect(Collectors.toSet());
    Set<Integer> one = sample(pool, random);
    Set<Integer> other = sample(pool, random);

    double distance =
        baseSet(one, weights)
            .distance(baseSet(other, weights), new PositionWeights[] {PositionWeights.of(weights)});

    double common = weigh(Sets.intersection(one, other), weights);
    assertThat(distance).isEqualTo(1 - common / weigh(Sets.union(one, other), weights));
  }

  private static Set<Integer> sample(Set<Integer> positions, Random random) {
    double share = 0.1 + random.nextDouble();
    return positions.stream().filter(at -> random.nextDouble() < share).collect(Collectors.toSet());
  }

  private static long weigh(Set<Integer> positions, long[] weights) {
    return positions.stream().mapToLong(position -> weights[position]).sum();
  }

  private static BaseSet baseSet(Set<Integer> positions, long[] weights) {
    FrameUnion union = new FrameUnion(weights.length, PositionWeights.of(weights));
    for (int position : positions) {
      WordFrame frame = WordFrame.of(IntList.of(position, position + 1));
      union.add(frame, frame.mask());
    }
    return new BaseSet(new WordRuns[] {union.toRuns()}, union.weight());
  }
}

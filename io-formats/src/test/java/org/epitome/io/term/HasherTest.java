package org.epitome.io.term;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HasherTest {
  @Property(tries = 300, seed = "1")
  void bytesHashAsMurmur3Does(@ForAll byte[] bytes, @ForAll long seed) {
    Random random = new Random(seed);
    int from = random.nextInt(bytes.length + 1);
    int to = from + random.nextInt(bytes.length - from + 1);
    ByteBuffer expected =
        ByteBuffer.wrap(Hashing.murmur3_128().hashBytes(bytes, from, to - from).asBytes())
            .order(ByteOrder.LITTLE_ENDIAN);
    Hasher hasher = new Hasher().bytes(bytes, from, to);
    assertThat(List.of(hasher.high(), hasher.low()))
        .containsExactly(expected.getLong(), expected.getLong());
  }

  @Property(tries = 100, seed = "2")
  void hashesThatDifferInOneHalfOnlyStayApartAndSort(@ForAll long seed) {
    Random random = new Random(seed);
    long[] halves = random.longs(9).toArray();
    HashIndex index = new HashIndex();
    Set<String> expected = new TreeSet<>();
    for (int i = 0; i < 60; i++) {
      Hash128 hash = new Hash128(halves[random.nextInt(9)], halves[random.nextInt(9)]);
      index.intern(hash.high(), hash.low());
      expected.add(hash.hex());
    }
    Hashes hashes = index.hashes();
    assertThat(
            IntStream.of(hashes.sortedOrder())
                .mapToObj(i -> new Hash128(hashes.high(i), hashes.low(i)).hex()))
        .containsExactlyElementsOf(expected);
  }

  @Property(tries = 100, seed = "3")
  void aBlockIsNamedByItsHashInHexadecimal(@ForAll long high, @ForAll long low) {
    byte[] iri = BlockIris.newBuffer();
    BlockIris.write(high, low, iri, 0);
    assertThat(new String(iri, UTF_8))
        .isEqualTo("<urn:epitome:block:" + new Hash128(high, low).hex() + ">");
  }
}

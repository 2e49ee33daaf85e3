package org.epitome.io.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.hadoop.io.compress.bzip2.CBZip2OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What other programs packed must come back byte for byte, or end in an exception. */
class ParallelUnpackingTest {
  @Property(tries = 40, shrinking = ShrinkingMode.OFF)
  void anyStreamsInARowComeBack(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Compression kind = Compression.values()[new int[] {0, 1, 1, 3}[random.nextInt(4)]];
    byte[] text = {};
    byte[] packed = {};
    for (int i = random.nextInt(5); i >= 0; i--) {
      byte[] part = text(random, random.nextInt(random.nextBoolean() ? 20 : 150_000));
      text = Bytes.concat(text, part);
      packed = Bytes.concat(packed, pack(kind, part));
    }

    assertThat(unpack(kind, packed, 1 + random.nextInt(4))).isEqualTo(text);
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "ZSTD"})
  void dataThatIsCutShortOrDamagedNeverPassesForOther(Compression kind) throws IOException {
    Random random = new Random(1);
    byte[] part = new byte[40_000];
    random.nextBytes(part);
    byte[] one = pack(kind, part);
    byte[] packed = Bytes.concat(one, one, one);
    for (int cut = 1; cut < 14; cut++) {
      for (int length : new int[] {one.length - cut, 2 * one.length + cut, packed.length - cut}) {
        assertThatThrownBy(() -> unpack(kind, Arrays.copyOf(packed, length), 3))
            .as("cut to %d", length)
            .isInstanceOf(IOException.class);
      }
    }
    for (int i = 0; i < 60 && kind != Compression.ZSTD; i++) { // Whose checksum is optional.
      byte[] damaged = packed.clone();
      damaged[one.length - 12 + random.nextInt(i < 50 ? 300 : one.length)] ^= (byte) (1 << i % 8);
      byte[] unpacked;
      try {
        unpacked = unpack(kind, damaged, 3);
      } catch (IOException refused) {
        continue;
      }
      assertThat(unpacked).isEqualTo(Bytes.concat(part, part, part));
    }
  }

  @Test
  void aMissingBlockIsNoticedByTheChecksumOfItsStream() throws IOException {
    byte[] packed = pack(Compression.BZIP2, "a".getBytes(UTF_8));
    byte[] empty = pack(Compression.BZIP2, new byte[0]);
    empty[empty.length - 1] = 1;

    assertThatThrownBy(() -> unpack(Compression.BZIP2, Bytes.concat(packed, empty), 2))
        .hasMessage("the bzip2 data is damaged");
  }

  @Test
  void aBlockMayHoldTheMagicNumberOfABlock() throws IOException {
    // A block lists the bytes that it uses as 16 bits for each 16 values; these spell the number.
    ByteArrayOutputStream used = new ByteArrayOutputStream();
    for (int bit = 0; bit < 48; bit++) {
      if ((Bzip2Decoder.BLOCK_MAGIC >>> (47 - bit) & 1) != 0) {
        used.write(bit);
      }
    }
    byte[] text = used.toString(UTF_8).repeat(7_000).getBytes(UTF_8);

    assertThat(unpack(Compression.BZIP2, pack(Compression.BZIP2, text), 3)).isEqualTo(text);
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "ZSTD"})
  void aMemberMayHoldOtherMembers(Compression kind) throws IOException {
    byte[] noise = new byte[50_000];
    byte[] text = {};
    byte[] packed = {};
    for (int inner : new int[] {1, 0, 4, 0}) {
      byte[] part = {};
      for (int i = 0; i <= inner; i++) {
        new Random(i).nextBytes(noise);
        part = Bytes.concat(part, i == 0 ? noise : pack(kind, noise));
      }
      text = Bytes.concat(text, part);
      packed = Bytes.concat(packed, pack(kind, part));
    }

    assertThat(unpack(kind, packed, 3)).isEqualTo(text);
  }

  @Test
  void blocksThatHadoopScrambledAreRead() throws IOException {
    byte[] text = "<urn:s> <urn:p> <urn:o> .\n".repeat(2_000).getBytes(UTF_8);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    packed.write("BZ".getBytes(UTF_8));
    try (OutputStream out = new CBZip2OutputStream(packed, 1)) {
      out.write(text);
    }

    assertThat(packed.toByteArray()[14]).as("the bit that says so").isNegative();
    assertThat(unpack(Compression.BZIP2, packed.toByteArray(), 2)).isEqualTo(text);
  }

  @Test
  void readingAheadGivesTheSameBytes() throws IOException {
    byte[] text = text(new Random(1), 900_000);
    try (Unpackers unpackers = new Unpackers(2);
        InputStream in = new ReadAhead(new ByteArrayInputStream(text), unpackers)) {
      assertThat(in.readAllBytes()).isEqualTo(text);
    }
  }

  /** Has runs of all lengths, and from one to all byte values. */
  private static byte[] text(Random random, int length) {
    byte[] text = new byte[length];
    int values = 1 << random.nextInt(9);
    int longest = new int[] {1, 6, 600}[random.nextInt(3)];
    for (int at = 0; at < length; ) {
      int end = Math.min(length, at + 1 + random.nextInt(longest));
      Arrays.fill(text, at, end, (byte) random.nextInt(values));
      at = end;
    }
    return text;
  }

  private static byte[] pack(Compression kind, byte[] text) throws IOException {
    if (kind == Compression.ZSTD) {
      return Zstd.compress(text);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        kind == Compression.GZIP
            ? new GZIPOutputStream(packed)
            : new BZip2CompressorOutputStream(packed, 1)) {
      out.write(text);
    }
    return packed.toByteArray();
  }

  private static byte[] unpack(Compression kind, byte[] packed, int threads) throws IOException {
    try (Unpackers unpackers = new Unpackers(threads);
        InputStream in =
            kind.decompress(new PeekStream(new ByteArrayInputStream(packed)), unpackers)) {
      return in.readAllBytes();
    }
  }
}

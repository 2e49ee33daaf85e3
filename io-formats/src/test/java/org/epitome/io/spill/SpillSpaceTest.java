package org.epitome.io.spill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.epitome.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpillSpaceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 511, 512, 513, 70_000})
  void numbersOfEveryWidthComeBack(int length) throws IOException {
    Random random = new Random(length);
    try (SpillSpace space = new SpillSpace(folder)) {
      SpillOutput out = new SpillOutput(space.lane("numbers"));
      for (int bits : new int[] {0, 1, 8, 9, 16, 17, 24, 25, 31, 32, 33, 56, 57, 63, 64}) {
        long base = random.nextLong();
        long mask = bits == 64 ? -1 : (1L << bits) - 1;
        long[] longs = random.longs(length).map(value -> base + (value & mask)).toArray();
        int[] ints = random.ints(length).map(value -> (int) (base + (value & mask))).toArray();
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        out.writeInts(ints);
        out.write(bytes, 0, length);
        out.writeShort(0xfffe);
        out.writeLongs(longs);
        SpillInput in = out.finish().open();
        assertThat(in.readInts()).isEqualTo(ints);
        assertThat(in.readNBytes(length)).isEqualTo(bytes);
        assertThat(in.readShort()).isEqualTo(0xfffe);
        assertThat(in.readLongs()).isEqualTo(longs);
        assertThat(in.hasMore()).isFalse();
      }
    }
  }

  @Test
  void filesHaveNoNameAndGoWithTheirLastExtent() throws IOException {
    try (SpillSpace space = new SpillSpace(folder)) {
      Lane.Extent first = space.lane("bytes").append(new byte[1000], 1000);
      Lane.Extent second = space.lane("bytes").append(new byte[500], 500);
      assertThat(folder).isEmptyDirectory();
      first.free();
      assertThat(space.bytes()).isEqualTo(1500);
      second.free();
      assertThat(space.bytes()).isZero();
    }
  }

  @Test
  void aStragglerCanAddNothingToAClosedSpace() throws IOException {
    SpillSpace space = new SpillSpace(folder);
    SpillFile file = space.newFile();
    space.close();
    assertThatThrownBy(() -> file.append(new byte[1], 1))
        .isInstanceOf(InterruptedIOException.class);
    assertThatThrownBy(space::newFile).isInstanceOf(InterruptedIOException.class);
  }

  @Test
  void aMissingFolderIsMadeAndAFileRefused() throws IOException {
    new SpillSpace(folder.resolve("a/b")).check();
    assertThat(folder.resolve("a/b")).isEmptyDirectory();
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(new SpillSpace(file)::check)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), "not a folder", "--temp");
  }
}

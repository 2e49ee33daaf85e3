package org.epitome.compute.bsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.kryo5.Kryo;
import com.esotericsoftware.kryo.kryo5.io.Output;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@link Date} stands for any class that is not listed. */
class KryoClassesTest {
  private record Parcel(Object content) {}

  @Test
  void ownClassesAndPlainCollectionsTravel() throws IOException {
    Parcel parcel =
        new Parcel(
            List.of(
                Map.of("a", 1L),
                Failure.Cause.INPUT,
                new Int2ObjectOpenHashMap<>(Map.of(1, IntArrayList.of(2, 3))),
                IntArrayList.of(4)));
    assertThat(KryoCodec.fromBytes(KryoCodec.toBytes(parcel), Parcel.class)).isEqualTo(parcel);
  }

  @Test
  void anotherClassIsNotWritten() {
    assertThatThrownBy(() -> KryoCodec.toBytes(new Parcel(new Date[0])))
        .hasStackTraceContaining("java.util.Date; is not among the classes");
  }

  @Test
  void bytesThatNameAnotherClassAreNotRead() {
    Kryo lax = new Kryo();
    lax.setRegistrationRequired(false);
    lax.setReferences(true);
    Output output = new Output(1000);
    lax.writeClassAndObject(output, new Parcel(new Date(0)));
    byte[] bytes =
        ByteBuffer.allocate(output.position() + 2 * Integer.BYTES)
            .putInt(output.position())
            .put(output.toBytes())
            .array();
    assertThatThrownBy(() -> KryoCodec.fromBytes(bytes, Parcel.class))
        .hasStackTraceContaining("java.util.Date is not among the classes");
  }

  @Test
  void norAreTheyInsideJavasSerialization() throws IOException {
    byte[] bytes = KryoCodec.toBytes(new Int2ObjectOpenHashMap<>(Map.of(1, new Date(0))));
    assertThatThrownBy(() -> KryoCodec.fromBytes(bytes, Object.class))
        .hasStackTraceContaining("REJECTED");
  }
}

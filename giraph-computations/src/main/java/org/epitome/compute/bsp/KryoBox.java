package org.epitome.compute.bsp;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;
import org.jspecify.annotations.Nullable;

/** Carries a structured value wherever Giraph wants a {@link Writable}. */
public final class KryoBox implements Writable {
  private @Nullable Object value;

  /** For Giraph, which then calls {@link #readFields}. */
  public KryoBox() {}

  public KryoBox(Object value) {
    this.value = value;
  }

  public <T> T get(Class<T> type) {
    return type.cast(requireNonNull(value));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    KryoCodec.write(requireNonNull(value), out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    value = KryoCodec.read(in);
  }
}

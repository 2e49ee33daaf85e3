package org.epitome.compute.bsp;

import com.esotericsoftware.kryo.kryo5.Kryo;
import com.esotericsoftware.kryo.kryo5.ReferenceResolver;
import com.esotericsoftware.kryo.kryo5.io.Input;
import com.esotericsoftware.kryo.kryo5.io.Output;
import com.esotericsoftware.kryo.kryo5.objenesis.strategy.StdInstantiatorStrategy;
import com.esotericsoftware.kryo.kryo5.util.DefaultInstantiatorStrategy;
import com.esotericsoftware.kryo.kryo5.util.MapReferenceResolver;
import com.esotericsoftware.kryo.kryo5.util.Pool;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Serializes steps, reports, plans and shard state. These bytes live no longer than their job and
 * are never a stored format, so classes go by name, and {@link KryoClasses} says which may.
 */
public final class KryoCodec {
  private static final int CHUNK_BYTES = 1 << 12;

  // Instances cache how to walk each class, and nothing of any job.
  private static final Pool<Kryo> POOL =
      new Pool<>(true, false, 64) {
        @Override
        protected Kryo create() {
          return newKryo(new MapReferenceResolver());
        }
      };

  private KryoCodec() {}

  static Kryo newKryo(ReferenceResolver references) {
    Kryo kryo = new Kryo(new KryoClasses(), references);
    kryo.setRegistrationRequired(false);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    // These keep their content in transient fields, or would be boxed number by number.
    kryo.addDefaultSerializer(it.unimi.dsi.fastutil.Hash.class, new KryoClasses.JavaForm());
    kryo.addDefaultSerializer(IntArrayList.class, new KryoClasses.JavaForm());
    kryo.addDefaultSerializer(LongArrayList.class, new KryoClasses.JavaForm());
    return kryo;
  }

  /** Writes a value of any size as chunks, each behind its length, and then a zero. */
  public static void write(Object value, DataOutput out) throws IOException {
    Kryo kryo = POOL.obtain();
    try (Output output = new Output(new Chunker(out), CHUNK_BYTES)) {
      kryo.writeClassAndObject(output, value);
    }
    out.writeInt(0);
    POOL.free(kryo);
  }

  public static Object read(DataInput in) throws IOException {
    Kryo kryo = POOL.obtain();
    Unchunker chunks = new Unchunker(in);
    Object value = kryo.readClassAndObject(new Input(chunks, CHUNK_BYTES));
    if (chunks.read() >= 0) {
      throw new IOException("bytes follow a serialized " + value.getClass());
    }
    POOL.free(kryo);
    return value;
  }

  public static byte[] toBytes(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(value, new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  public static <T> T fromBytes(byte[] bytes, Class<T> type) throws IOException {
    return type.cast(read(new DataInputStream(new ByteArrayInputStream(bytes))));
  }

  private static final class Chunker extends OutputStream {
    private final DataOutput out;

    Chunker(DataOutput out) {
      this.out = out;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      if (length > 0) {
        out.writeInt(length);
        out.write(bytes, from, length);
      }
    }
  }

  /** Never reads past the closing zero, since Giraph's own data follows it. */
  private static final class Unchunker extends InputStream {
    private final DataInput in;
    private int left;
    private boolean ended;

    Unchunker(DataInput in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      if (left == 0 && !ended) {
        left = in.readInt();
        ended = left == 0;
      }
      if (ended) {
        return -1;
      }
      int count = Math.min(left, length);
      in.readFully(bytes, from, count);
      left -= count;
      return count;
    }
  }
}

package org.epitome.compute.bsp;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.kryo5.Kryo;
import com.esotericsoftware.kryo.kryo5.KryoException;
import com.esotericsoftware.kryo.kryo5.Serializer;
import com.esotericsoftware.kryo.kryo5.io.Input;
import com.esotericsoftware.kryo.kryo5.io.Output;
import com.esotericsoftware.kryo.kryo5.util.MapReferenceResolver;
import com.esotericsoftware.kryo.kryo5.util.Pool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.epitome.io.graph.ParkedShard;
import org.epitome.io.graph.Shard;
import org.epitome.io.spill.Parked;
import org.epitome.io.spill.SpillInput;
import org.epitome.io.spill.SpillOutput;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;
import org.jspecify.annotations.Nullable;

/**
 * {@link ShardValue}s in working files. Each is parked on its own, so that a step reads only what
 * it asks for; but values that share an object stay together, and share it again afterwards.
 *
 * @param objects as Kryo writes them, without their arrays of numbers
 * @param arrays those, packed
 * @param shards what the values refer to and do not copy. The first is their own
 * @param parts those of their own shard that they refer to
 */
record ParkedValues(
    List<Class<?>> types,
    Parked objects,
    Parked arrays,
    List<ParkedShard> shards,
    Set<Shard.Part> parts) {
  private static final int BUFFER_BYTES = 1 << 12;

  private static final Pool<Kryo> POOL =
      new Pool<>(true, false, 64) {
        @Override
        protected Kryo create() {
          Kryo kryo = KryoCodec.newKryo(new Session());
          kryo.register(int[].class, new Aside<>(SpillOutput::writeInts, SpillInput::readInts));
          kryo.register(long[].class, new Aside<>(SpillOutput::writeLongs, SpillInput::readLongs));
          kryo.register(Hashes.class, new Aside<>(PackedHashes::write, PackedHashes::read));
          kryo.register(Shard.class, new ShardHandle());
          return kryo;
        }
      };

  /** Parks values of a shard, which is at {@code home} by now. */
  static List<ParkedValues> of(Collection<ShardValue> values, Shard shard, ParkedShard home)
      throws IOException {
    Kryo kryo = POOL.obtain();
    Session session = Session.of(kryo).begin(shard);
    List<ParkedValues> parked = new ArrayList<>();
    for (ShardValue value : values) {
      parked.add(write(kryo, List.of(value), home));
    }
    if (session.anyShared) {
      for (ParkedValues apart : parked) {
        apart.free();
      }
      parked = List.of(write(kryo, List.copyOf(values), home));
    }
    session.end();
    POOL.free(kryo);
    return parked;
  }

  private static ParkedValues write(Kryo kryo, List<ShardValue> values, ParkedShard home)
      throws IOException {
    List<Class<?>> types = values.stream().<Class<?>>map(Object::getClass).toList();
    SpillOutput objects = new SpillOutput(home.space().lane(types.get(0)));
    SpillOutput arrays = new SpillOutput(home.space().lane(types.get(0)));
    Session session = Session.of(kryo);
    session.out = arrays;
    session.partsMet = EnumSet.noneOf(Shard.Part.class);
    session.shards = new ArrayList<>(List.of(home));
    try (Output output = new Output(objects, BUFFER_BYTES)) {
      kryo.writeObject(output, values.toArray(new ShardValue[0]));
    }
    return new ParkedValues(
        types, objects.finish(), arrays.finish(), session.shards, session.partsMet);
  }

  /** Reads the values, and frees their place. The shard is the one that the vertex has now. */
  ShardValue[] take(Shard current) throws IOException {
    Kryo kryo = POOL.obtain();
    ParkedShard home = shards.get(0);
    Session session = Session.of(kryo).begin(home.isOriginOf(current) ? current : home.open());
    session.in = arrays.open();
    session.shards = shards;
    session.offer(parts);
    ShardValue[] values =
        kryo.readObject(new Input(objects.open(), BUFFER_BYTES), ShardValue[].class);
    session.end();
    POOL.free(kryo);
    free();
    return values;
  }

  void free() throws IOException {
    objects.free();
    arrays.free();
  }

  /** What one Kryo is at. It gives the parts of the shard the first references. */
  private static final class Session extends MapReferenceResolver {
    private static final Shard.Part[] PARTS = Shard.Part.values();

    private IdentityHashMap<Object, Object> written = new IdentityHashMap<>();
    private boolean anyShared;
    private Set<Shard.Part> partsMet = EnumSet.noneOf(Shard.Part.class);
    private @Nullable Shard shard;
    private List<ParkedShard> shards = List.of();
    private @Nullable SpillOutput out;
    private @Nullable SpillInput in;

    static Session of(Kryo kryo) {
      return (Session) kryo.getReferenceResolver();
    }

    Session begin(Shard own) {
      shard = own;
      anyShared = false;
      return this;
    }

    void end() {
      written = new IdentityHashMap<>();
      shard = null;
      shards = List.of();
      out = null;
      in = null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // An equal object may be changed on its own.
    public int getWrittenId(Object object) {
      for (int id = 0; id < PARTS.length; id++) {
        if (requireNonNull(shard).held(PARTS[id]) == object) {
          partsMet.add(PARTS[id]);
          return id;
        }
      }
      int id = super.getWrittenId(object);
      return id < 0 ? id : id + PARTS.length;
    }

    @Override
    public int addWrittenObject(Object object) {
      if (object instanceof TermTable terms) {
        terms.hashes();
      } else if (object instanceof TextPages pages) {
        pages.fetchAll();
      }
      // What cannot change may be copied, and so may a record, whose components are met in turn.
      boolean copyable =
          object instanceof String
              || object instanceof Record
              || object.getClass().getName().startsWith("java.util.ImmutableCollections");
      anyShared |= !copyable && written.put(object, object) != null;
      return super.addWrittenObject(object) + PARTS.length;
    }

    /** Makes the first references known to a reader, and reads only those that it will meet. */
    void offer(Set<Shard.Part> parts) {
      for (Shard.Part part : PARTS) {
        readObjects.add(parts.contains(part) ? requireNonNull(shard).read(part) : null);
      }
    }
  }

  /** Writes to the stream of arrays instead of Kryo's. */
  private static final class Aside<T> extends Serializer<T> {
    interface Writing<T> {
      void write(SpillOutput out, T value) throws IOException;
    }

    interface Reading<T> {
      T read(SpillInput in) throws IOException;
    }

    private final Writing<T> writing;
    private final Reading<T> reading;

    Aside(Writing<T> writing, Reading<T> reading) {
      this.writing = writing;
      this.reading = reading;
    }

    @Override
    public void write(Kryo kryo, Output output, T value) {
      try {
        writing.write(requireNonNull(Session.of(kryo).out), value);
      } catch (IOException e) {
        throw new KryoException(e);
      }
    }

    @Override
    public T read(Kryo kryo, Input input, Class<? extends T> type) {
      try {
        return reading.read(requireNonNull(Session.of(kryo).in));
      } catch (IOException e) {
        throw new KryoException(e);
      }
    }
  }

  /** A whole shard in a value is parked once, and stays where it is. */
  private static final class ShardHandle extends Serializer<Shard> {
    @Override
    public void write(Kryo kryo, Output output, Shard shard) {
      List<ParkedShard> shards = Session.of(kryo).shards;
      output.writeInt(shards.size());
      try {
        shards.add(ParkedShard.of(shard, shards.get(0).space()));
      } catch (IOException e) {
        throw new KryoException(e);
      }
    }

    @Override
    public Shard read(Kryo kryo, Input input, Class<? extends Shard> type) {
      return Session.of(kryo).shards.get(input.readInt()).open();
    }
  }
}

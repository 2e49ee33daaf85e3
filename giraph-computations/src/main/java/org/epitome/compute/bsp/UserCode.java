package org.epitome.compute.bsp;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An object of the user's that a job's steps call. It travels in the job's settings by Java's
 * serialization, so no message between tasks can make them load a class from outside Epitome.
 */
public final class UserCode {
  private static final String SETTING = "epitome.userCode";

  private final String serialized;
  private final transient @Nullable ClassLoader loader;

  private UserCode(String serialized, @Nullable ClassLoader loader) {
    this.serialized = serialized;
    this.loader = loader;
  }

  /**
   * Takes a copy of an object.
   *
   * @param classes hears of each class that the copy consists of
   */
  public static UserCode of(
      Serializable value, @Nullable ClassLoader loader, Consumer<Class<?>> classes)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          @Override
          protected void annotateClass(Class<?> type) {
            classes.accept(type);
          }
        }) {
      out.writeObject(value);
    }
    return new UserCode(Base64.getEncoder().encodeToString(bytes.toByteArray()), loader);
  }

  /** Puts it into a job's settings. The class loader reaches the tasks of this JVM alone. */
  public void addTo(Configuration settings) {
    settings.set(SETTING, serialized);
    settings.setClassLoader(loader);
  }

  /** What {@link #addTo} put into the settings, if anything. */
  public static Optional<UserCode> in(Configuration settings) {
    return Optional.ofNullable(settings.getRaw(SETTING))
        .map(serialized -> new UserCode(serialized, settings.getClassLoader()));
  }

  /** A new copy of the object, which no other thread has. */
  public <T> T copy(Class<T> type) throws IOException {
    InputStream bytes = new ByteArrayInputStream(Base64.getDecoder().decode(serialized));
    try (ObjectInputStream in =
        new ObjectInputStream(bytes) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass described)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(described.getName(), false, loader);
            } catch (ClassNotFoundException e) {
              return super.resolveClass(described); // It knows the primitive types.
            }
          }
        }) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw new InputException(
          "the job cannot find the class "
              + e.getMessage()
              + "; on a cluster, name its jar with -libjars");
    }
  }
}

package org.epitome.compute.bsp;

import com.esotericsoftware.kryo.kryo5.Kryo;
import com.esotericsoftware.kryo.kryo5.KryoException;
import com.esotericsoftware.kryo.kryo5.Registration;
import com.esotericsoftware.kryo.kryo5.Serializer;
import com.esotericsoftware.kryo.kryo5.io.Input;
import com.esotericsoftware.kryo.kryo5.io.Output;
import com.esotericsoftware.kryo.kryo5.util.DefaultClassResolver;
import java.io.IOException;
import java.io.ObjectInputFilter.Status;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The classes that a job writes and reads: Epitome's own, by package so that a new step needs no
 * entry, and plain values and collections. Bytes that name any other are refused before it is used.
 * Writing is checked as well, so a gap shows in the first test that sends the class.
 */
final class KryoClasses extends DefaultClassResolver {
  private static final Pattern LISTED =
      Pattern.compile(
          String.join(
              "|",
              "org\\.epitome\\.(?!shaded\\.).*",
              "java\\.lang\\.(Object|String|Number|Boolean|Character|Byte|Short|Integer|Long)",
              "java\\.lang\\.(Float|Double|Class|Enum)",
              "java\\.math\\.Big(Integer|Decimal)",
              "java\\.time\\.(Duration|Instant)",
              "java\\.util\\.(List|Set|Map|ArrayList|ArrayDeque|PriorityQueue|BitSet)",
              "java\\.util\\.(Hash|LinkedHash|Tree|Enum)(Set|Map)",
              "java\\.util\\.((Regular|Jumbo)EnumSet|Optional(Int|Long|Double)?)",
              "java\\.util\\.(Arrays\\$ArrayList|ImmutableCollections\\$\\w+)",
              "java\\.util\\.Collections\\$(Empty|Singleton)(List|Set|Map)",
              "it\\.unimi\\.dsi\\.fastutil\\.\\w+\\.\\w+(List|Set|Map|Function)"));

  /** An array's name, with that of its elements unless they are primitive. */
  private static final Pattern ARRAY = Pattern.compile("\\[+(?:[ZBCSIJFD]|L(.+);)");

  private static boolean isListed(String name) {
    Matcher array = ARRAY.matcher(name);
    String element = array.matches() ? array.group(1) : name;
    return element == null || LISTED.matcher(element).matches();
  }

  private static void check(String name) {
    if (!isListed(name)) {
      throw new KryoException(name + " is not among the classes that a job may send");
    }
  }

  /** Kryo calls this with each name that it reads, before it loads the class. */
  @Override
  protected @Nullable Class<?> getTypeByName(String name) {
    check(name);
    return super.getTypeByName(name);
  }

  /** Kryo calls this for each class that it meets for the first time. */
  @Override
  public Registration register(Registration registration) {
    if (!registration.getType().isPrimitive()) {
      check(registration.getType().getName());
    }
    return super.register(registration);
  }

  /** Java's serialization, held to the same list. */
  static final class JavaForm extends Serializer<Object> {
    @Override
    public void write(Kryo kryo, Output output, Object value) {
      try {
        ObjectOutputStream objects = new ObjectOutputStream(output);
        objects.writeObject(value);
        objects.flush();
      } catch (IOException e) {
        throw new KryoException(e);
      }
    }

    @Override
    public Object read(Kryo kryo, Input input, Class<?> type) {
      try {
        ObjectInputStream objects = new ObjectInputStream(input);
        objects.setObjectInputFilter(
            next ->
                next.serialClass() == null || isListed(next.serialClass().getName())
                    ? Status.ALLOWED
                    : Status.REJECTED);
        return objects.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new KryoException(e);
      }
    }
  }
}

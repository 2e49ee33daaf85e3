package org.epitome.io.manifest;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.epitome.io.term.Hash128;
import org.jspecify.annotations.Nullable;

/**
 * Maps records to JSON by the names of their components, more strictly than Gson does: a field must
 * be there unless it is an {@link Optional}. Unknown fields are passed over. An empty one is left
 * out of the outermost object, and is null in any other.
 */
final class RecordJson implements TypeAdapterFactory {
  private static final Gson GSON =
      new GsonBuilder().serializeNulls().registerTypeAdapterFactory(new RecordJson()).create();

  private RecordJson() {}

  static void addTo(JsonObject json, Record value) {
    GSON.toJsonTree(value)
        .getAsJsonObject()
        .asMap()
        .forEach(
            (name, field) -> {
              if (!field.isJsonNull()) {
                json.add(name, field);
              }
            });
  }

  /** Throws {@link JsonParseException}, whose message is the path of the field at fault. */
  static <T> T read(JsonObject json, Class<T> type) {
    return GSON.fromJson(json, type);
  }

  @Override
  public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
    Class<? super T> type = token.getRawType();
    if (!type.isRecord() || type.isAnnotationPresent(JsonAdapter.class)) {
      return null;
    }
    return new TypeAdapter<>() {
      @Override
      public void write(JsonWriter out, T value) throws IOException {
        gson.getAdapter(JsonElement.class).write(out, encode(value));
      }

      @Override
      @SuppressWarnings("unchecked") // The value is of the token's own class.
      public T read(JsonReader in) throws IOException {
        return (T) decode(gson.getAdapter(JsonElement.class).read(in), type);
      }
    };
  }

  private static JsonElement encode(Object value) {
    if (value instanceof Hash128 hash) {
      return new JsonPrimitive(hash.hex());
    }
    JsonObject json = new JsonObject();
    for (RecordComponent component : value.getClass().getRecordComponents()) {
      Object field;
      try {
        field = component.getAccessor().invoke(value);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot read " + component, e);
      }
      JsonElement written =
          GSON.toJsonTree(field instanceof Optional<?> optional ? optional.orElse(null) : field);
      if (isInline(component)) {
        json.asMap().putAll(written.getAsJsonObject().asMap());
      } else {
        json.add(component.getName(), written);
      }
    }
    return json;
  }

  private static Object decode(JsonElement json, Class<?> type) {
    if (type == Hash128.class) {
      return Hash128.fromHex(json.getAsString());
    }
    JsonObject object = json.getAsJsonObject();
    List<RecordComponent> components = List.of(type.getRecordComponents());
    Object[] fields = components.stream().map(component -> field(object, component)).toArray();
    try {
      return type.getConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(fields);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static Object field(JsonObject json, RecordComponent component) {
    if (isInline(component)) {
      return decode(json, component.getType());
    }
    JsonElement field = json.get(component.getName());
    boolean absent = field == null || field.isJsonNull();
    try {
      if (component.getType() != Optional.class) {
        return requireNonNull(GSON.fromJson(absent ? null : field, component.getGenericType()));
      }
      Type content = ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0];
      return absent ? Optional.empty() : Optional.of(GSON.fromJson(field, content));
    } catch (BadField inner) {
      throw new BadField(component.getName() + "." + inner.getMessage(), inner);
    } catch (RuntimeException e) {
      throw new BadField(component.getName(), e);
    }
  }

  private static boolean isInline(RecordComponent component) {
    return component.isAnnotationPresent(Inline.class)
        || component.getType().isAnnotationPresent(Inline.class);
  }

  private static final class BadField extends JsonParseException {
    private static final long serialVersionUID = 1L;

    BadField(String path, Throwable cause) {
      super(path, cause);
    }
  }
}

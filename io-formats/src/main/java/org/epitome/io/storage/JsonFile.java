package org.epitome.io.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/** The small JSON files that name the format and version of everything that is stored. */
public final class JsonFile {
  private static final String FORMAT = "format";
  private static final String VERSION = "formatVersion";

  private JsonFile() {}

  /** The first fields of such a file. */
  public static JsonObject header(String format, int version) {
    JsonObject json = new JsonObject();
    json.addProperty(FORMAT, format);
    json.addProperty(VERSION, version);
    return json;
  }

  public static void write(Location file, JsonObject json) throws IOException {
    String text =
        new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create()
            .toJson(json);
    try (OutputStream out = file.create()) {
      out.write((text + "\n").getBytes(UTF_8));
    }
  }

  public static boolean hasFormat(Location file, String format) throws IOException {
    return file.exists() && !file.isFolder() && parse(file, format) != null;
  }

  /** Reads a file of the given format whose version is at most {@code newestVersion}. */
  public static JsonObject read(Location file, String format, int newestVersion)
      throws IOException {
    JsonObject json = parse(file, format);
    if (json == null
        || !(json.get(VERSION) instanceof JsonPrimitive version)
        || !version.isNumber()) {
      throw new InputException(file + ": damaged, or not of the format " + format);
    }
    if (version.getAsInt() > newestVersion) {
      throw new InputException(
          "%s: format version %s is newer than this Epitome reads (%d); upgrade Epitome"
              .formatted(file, version, newestVersion));
    }
    return json;
  }

  private static @Nullable JsonObject parse(Location file, String format) throws IOException {
    try (InputStream in = file.open()) {
      JsonElement json = JsonParser.parseReader(new InputStreamReader(in, UTF_8));
      return json instanceof JsonObject object
              && new JsonPrimitive(format).equals(object.get(FORMAT))
          ? object
          : null;
    } catch (JsonParseException notJson) {
      return null;
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }
}

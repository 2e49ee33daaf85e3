package org.epitome.io.manifest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import org.epitome.io.InputException;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;

/**
 * One format's JSON file. A folder without it is not a result, whatever else it holds.
 *
 * @param version the one that is written, and the newest that is read
 * @param command the one that writes such folders, for messages
 * @param type the record that the file holds
 */
public record Manifest<T extends Record>(
    String file, String format, int version, String command, Class<T> type) {

  /** Folders of this format whose other files all match {@code entries}. */
  public OutputKind kind(String entries) {
    return OutputKind.folder(file, format, entries + "|rejected\\.tsv|graphs\\.json");
  }

  public boolean isAt(Location folder) throws IOException {
    return folder.isFolder() && JsonFile.hasFormat(folder.child(file), format);
  }

  public void write(Location folder, T content) throws IOException {
    JsonObject json = JsonFile.header(format, version);
    RecordJson.addTo(json, content);
    JsonFile.write(folder.child(file), json);
  }

  public StoredFolder<T> open(Location folder) throws IOException {
    JsonObject json = readJson(folder);
    try {
      return new StoredFolder<>(this, folder, json, RecordJson.read(json, type));
    } catch (JsonParseException e) {
      throw new InputException(
          "%s: the field %s is missing or damaged".formatted(folder.child(file), e.getMessage()),
          e);
    }
  }

  JsonObject readJson(Location folder) throws IOException {
    if (!folder.exists()) {
      throw new InputException(folder + ": no such folder");
    }
    String refusal = folder + ": not a folder that 'epitome " + command + "' wrote";
    if (!folder.isFolder()) {
      throw new InputException(refusal);
    }
    if (!folder.child(file).exists()) {
      throw new InputException(refusal + ", or one that it did not finish: it has no " + file);
    }
    return JsonFile.read(folder.child(file), format, version);
  }
}

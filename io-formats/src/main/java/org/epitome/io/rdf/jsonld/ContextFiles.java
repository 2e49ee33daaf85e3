package org.epitome.io.rdf.jsonld;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.json.JsonTrees;
import org.epitome.io.rdf.text.PlainText;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.PercentEscapes;
import org.jspecify.annotations.Nullable;

/**
 * Finds the contexts that one file refers to. A context is named by its URL, or by its path from
 * the file's folder; the file itself has the empty name.
 */
final class ContextFiles {
  private final Document document;
  private final Map<String, Json> read = new HashMap<>();

  ContextFiles(Document document) {
    this.document = document;
  }

  /** The name of the context that the document {@code origin} calls {@code reference}. */
  static String nameOf(String reference, String origin) {
    return Iris.hasScheme(origin) || Iris.hasScheme(reference)
        ? Iris.resolve(origin, reference)
        : reference.startsWith("/")
            ? reference
            : origin.substring(0, origin.lastIndexOf('/') + 1) + reference;
  }

  /** A name that means the same context, and the same by its references, in every file. */
  String addressOf(String name) {
    Location file = document.file();
    return Iris.hasScheme(name) || file == null ? name : file.parent().address() + "\n" + name;
  }

  /** The value of {@code @context} in the named document. */
  Json load(String name) throws IOException {
    RemoteContexts remote = document.options().contexts();
    Json whole = Iris.hasScheme(name) || remote.hasStandIn(name) ? remote.load(name) : beside(name);
    Json context = whole instanceof Json.Members members ? members.toMap().get("@context") : null;
    if (context == null) {
      throw new IOException("it has no @context");
    }
    return context;
  }

  private Json beside(String name) throws IOException {
    Json whole = read.get(name);
    if (whole == null) {
      Location file = locate(name);
      if (file == null || !file.exists() || file.isFolder()) {
        throw new IOException("it is no file beside this one; pass --context '" + name + "=FILE'");
      }
      try (InputStream in = file.open()) {
        whole = JsonTrees.parse(PlainText.read(in, file.toString()));
      }
      read.put(name, whole);
    }
    return whole;
  }

  private @Nullable Location locate(String name) {
    Location file = document.file();
    if (file == null || name.startsWith("/")) {
      return null;
    }
    Location place = file.parent();
    for (String step : PercentEscapes.decode(name.replaceFirst("(?s)[?#].*", "")).split("/", -1)) {
      if (step.indexOf('\0') >= 0) {
        return null;
      }
      place = step.equals("..") ? place.parent() : step.isEmpty() ? place : place.child(step);
    }
    return place;
  }
}

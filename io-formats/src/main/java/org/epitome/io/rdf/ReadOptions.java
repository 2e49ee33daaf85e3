package org.epitome.io.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epitome.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * How RDF files are read.
 *
 * @param base what relative IRIs resolve against
 * @param sharedBlankNodes whether a blank node label means the same node in every file
 * @param syntax that of every file; null to tell it from names and content
 * @param encoding that of text which does not name its own
 * @param strict whether to refuse what the specifications do
 * @param skipErrors whether to reject bad statements and files, and go on
 * @param contexts where JSON-LD finds those that it names by URL
 * @param graphs the only ones to read, as canonical terms or {@code default}; none for all
 */
public record ReadOptions(
    String base,
    boolean sharedBlankNodes,
    @Nullable Syntax syntax,
    Charset encoding,
    boolean strict,
    boolean skipErrors,
    RemoteContexts contexts,
    Set<String> graphs) {
  public static final String DEFAULT_BASE = "http://epitome.invalid/";
  public static final ReadOptions DEFAULT = new ReadOptions(DEFAULT_BASE, false);

  /** For all graphs. */
  public ReadOptions(
      String base,
      boolean sharedBlankNodes,
      @Nullable Syntax syntax,
      Charset encoding,
      boolean strict,
      boolean skipErrors,
      RemoteContexts contexts) {
    this(base, sharedBlankNodes, syntax, encoding, strict, skipErrors, contexts, Set.of());
  }

  /** The defaults for all else. */
  public ReadOptions(String base, boolean sharedBlankNodes) {
    this(base, sharedBlankNodes, null, UTF_8, false, false, RemoteContexts.NONE);
  }

  /** Finds an encoding by one of its usual names, or throws {@link IllegalArgumentException}. */
  public static Charset encodingNamed(String name) {
    try {
      return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "'" + name + "' is not a known encoding, such as ISO-8859-1 or windows-1252", e);
    }
  }

  /** One line from which {@link #fromText} makes these options in another process. */
  public String toText() {
    JsonObject json = new JsonObject();
    json.addProperty("base", base);
    json.addProperty("sharedBlankNodes", sharedBlankNodes);
    json.addProperty("syntax", syntax == null ? "" : syntax.name());
    json.addProperty("encoding", encoding.name());
    json.addProperty("strict", strict);
    json.addProperty("skipErrors", skipErrors);
    json.addProperty("fetchContexts", contexts.fetches());
    JsonObject standIns = new JsonObject();
    contexts.standIns().forEach(standIns::addProperty);
    json.add("contexts", standIns);
    if (!graphs.isEmpty()) { // Stored stamps are hashes of the text without it.
      json.addProperty("graphs", String.join(" ", new TreeSet<>(graphs)));
    }
    return json.toString().replace("$", "\\u0024"); // Hadoop's settings would expand ${name}.
  }

  /** Takes a folder that all processes with these options share, for the contexts they fetch. */
  public static ReadOptions fromText(String text, Location shared) {
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    String syntax = json.get("syntax").getAsString();
    Map<String, String> standIns = new TreeMap<>();
    json.getAsJsonObject("contexts")
        .asMap()
        .forEach((url, given) -> standIns.put(url, given.getAsString()));
    return new ReadOptions(
        json.get("base").getAsString(),
        json.get("sharedBlankNodes").getAsBoolean(),
        syntax.isEmpty() ? null : Syntax.valueOf(syntax),
        Charset.forName(json.get("encoding").getAsString()),
        json.get("strict").getAsBoolean(),
        json.get("skipErrors").getAsBoolean(),
        new RemoteContexts(standIns, json.get("fetchContexts").getAsBoolean(), shared),
        json.has("graphs") ? Set.of(json.get("graphs").getAsString().split(" ", -1)) : Set.of());
  }
}

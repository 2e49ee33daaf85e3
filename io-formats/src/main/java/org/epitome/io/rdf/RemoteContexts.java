package org.epitome.io.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.epitome.io.InputException;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.json.JsonTrees;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.text.PlainText;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.storage.Storage;
import org.epitome.io.term.Hash128;
import org.jspecify.annotations.Nullable;

/**
 * The JSON-LD contexts that one run takes from outside its input: those that the user gave, and
 * those that it may fetch. Each is fetched and parsed once, however many threads ask for it.
 */
public final class RemoteContexts {
  /** No stand-ins, and nothing is fetched. */
  public static final RemoteContexts NONE = new RemoteContexts(Map.of(), false);

  private final Map<String, String> standIns = new TreeMap<>();
  private final boolean fetches;
  private final @Nullable Location shared;
  private final Map<String, FutureTask<Json>> loads = new ConcurrentHashMap<>();

  /** Takes the JSON text that stands in for each URL. */
  public RemoteContexts(Map<String, String> standIns, boolean fetches) {
    this(standIns, fetches, null);
  }

  /** Takes a folder through which all processes of a run share what one of them has fetched. */
  RemoteContexts(Map<String, String> standIns, boolean fetches, @Nullable Location shared) {
    this.shared = shared;
    standIns.forEach((url, text) -> this.standIns.put(key(url), text));
    this.fetches = fetches;
  }

  /** Reads the file that stands in for each URL, and checks that it is JSON. */
  public static RemoteContexts read(Map<String, String> files, boolean fetches, Storage storage)
      throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (Map.Entry<String, String> file : files.entrySet()) {
      String name = file.getValue();
      try (InputStream in = storage.locate(name).open()) {
        String text = PlainText.read(in, name);
        JsonTrees.parse(text);
        texts.put(file.getKey(), text);
      } catch (SyntaxException e) {
        throw e.in(name, 0);
      } catch (IOException e) {
        throw InputException.describe(name, e);
      }
    }
    return new RemoteContexts(texts, fetches);
  }

  // Documents name the context of schema.org with and without its slash.
  private static String key(String url) {
    return url.endsWith("/") ? url.substring(0, url.length() - 1) : url;
  }

  Map<String, String> standIns() {
    return standIns;
  }

  public boolean fetches() {
    return fetches;
  }

  public boolean hasStandIn(String url) {
    return standIns.containsKey(key(url));
  }

  /** The document at a URL. An exception gives the cause, without the URL. */
  public Json load(String url) throws IOException {
    String standIn = standIns.get(key(url));
    boolean web = url.matches("(?is)https?:.*");
    if (standIn == null && !(fetches && web)) {
      throw new IOException(
          "it is not fetched; pass %s--context '%s=FILE'"
              .formatted(web ? "--fetch-contexts, or " : "", url));
    }
    FutureTask<Json> load =
        loads.computeIfAbsent(
            url,
            unused ->
                new FutureTask<>(() -> JsonTrees.parse(standIn != null ? standIn : fetch(url))));
    load.run();
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(load));
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw (IOException) cause;
    }
  }

  private String fetch(String url) throws IOException {
    if (shared == null) {
      return ContextDownload.of(url);
    }
    Location file = shared.child("context-" + Hash128.of(url).hex());
    SmallFiles.makeOnce(
        file,
        draft -> SmallFiles.publish(draft, ContextDownload.of(url).getBytes(UTF_8)),
        () -> {});
    return new String(SmallFiles.read(file), UTF_8);
  }
}

package org.epitome.io.rdf;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.rdf.text.PlainText;
import org.jspecify.annotations.Nullable;

/** Fetches a JSON-LD context over HTTP. */
final class ContextDownload {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final int MOST_REQUESTS = 10;
  private static final Pattern ALTERNATE =
      Pattern.compile("<([^>]*+)>(?=[^<]*rel=\"?alternate)(?=[^<]*application/ld\\+json)");

  private ContextDownload() {}

  /** The text at a URL, following redirections, and the link by which a page names its JSON-LD. */
  static String of(String url) throws IOException {
    String next = url;
    for (int request = 0; request < MOST_REQUESTS; request++) {
      HttpURLConnection connection = connect(next);
      try {
        String elsewhere = elsewhere(connection);
        if (elsewhere == null) {
          return body(connection);
        }
        next = Iris.resolve(next, elsewhere);
      } catch (UnknownHostException e) {
        throw new IOException("the host " + e.getMessage() + " is not known", e);
      } finally {
        connection.disconnect();
      }
    }
    throw new IOException("the server redirects without end");
  }

  private static HttpURLConnection connect(String url) throws IOException {
    if (!url.matches("(?is)https?://.*")) {
      throw new IOException(url + " is not an HTTP address");
    }
    HttpURLConnection connection = (HttpURLConnection) new URL(url).openConnection();
    connection.setInstanceFollowRedirects(false); // It would not follow from http to https.
    connection.setConnectTimeout((int) PATIENCE.toMillis());
    connection.setReadTimeout((int) PATIENCE.toMillis());
    connection.setRequestProperty(
        "Accept", "application/ld+json, application/json;q=0.9, */*;q=0.1");
    return connection;
  }

  private static @Nullable String elsewhere(HttpURLConnection connection) throws IOException {
    int status = connection.getResponseCode();
    if (status / 100 == 3 && connection.getHeaderField("Location") != null) {
      return connection.getHeaderField("Location");
    }
    if (status != HttpURLConnection.HTTP_OK) {
      throw new IOException("the server answers with status " + status);
    }
    if (String.valueOf(connection.getContentType()).contains("json")) {
      return null;
    }
    Matcher link = ALTERNATE.matcher(connection.getHeaderFields().values().toString());
    return link.find() ? link.group(1) : null;
  }

  private static String body(HttpURLConnection connection) throws IOException {
    try (InputStream in = connection.getInputStream()) {
      return PlainText.read(in, connection.getURL().toString());
    }
  }
}

package org.epitome.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import org.epitome.api.Endpoint;

/** Calls a server that a test has started. */
record Client(Endpoint endpoint) implements AutoCloseable {
  static final String FORM = "application/x-www-form-urlencoded";
  static final String QUERY = "application/sparql-query";
  static final String TSV = "text/tab-separated-values";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  /** Headers are names and values in turn. */
  HttpResponse<String> send(String method, String path, byte[] body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(endpoint.page().resolve(path))
            .method(method, BodyPublishers.ofByteArray(body));
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    try {
      return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  HttpResponse<String> get(String path, String... headers) {
    return send("GET", path, new byte[0], headers);
  }

  HttpResponse<String> form(String path, String form) {
    return send("POST", path, form.getBytes(UTF_8), "Content-Type", FORM);
  }

  HttpResponse<String> query(String text) {
    return send("POST", "sparql", text.getBytes(UTF_8), "Content-Type", QUERY, "Accept", TSV);
  }

  /** The lines of an answer, without its head. */
  List<String> rows(String text) {
    HttpResponse<String> response = query(text);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body().lines().skip(1).toList();
  }

  void assertRefuses(String text, int status, String... words) {
    HttpResponse<String> response = query(text);
    assertThat(response.body()).contains(words).doesNotContain("\tat ", "--allow-fetch");
    assertThat(response.statusCode()).isEqualTo(status);
  }

  /** The status line for a Host header, which Java's client does not let one set. */
  String statusFor(String host, String path) throws IOException {
    try (Socket socket = new Socket(endpoint.page().getHost(), endpoint.port())) {
      String request = "GET %s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.formatted(path, host).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8).lines().findFirst().get();
    }
  }

  @Override
  public void close() {
    endpoint.close();
  }
}

package org.epitome.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;

/** A server in a process of its own, and a client that keeps its connection to it. */
final class Listening implements AutoCloseable {
  /** A reply, and the time until its last byte. */
  record Timed(int status, String body, double millis) {}

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final long began = System.nanoTime();
  private final Process process;
  private final URI endpoint;

  /** Waits until the process has printed an address that ends in /sparql. */
  Listening(List<Object> words, String heap) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(words.stream().map(String::valueOf).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("EPITOME_HEAP", heap);
    process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    BufferedReader printed = process.inputReader(UTF_8);
    String line =
        printed
            .lines()
            .filter(each -> each.endsWith("/sparql"))
            .findFirst()
            .orElseThrow(() -> new IOException(words + " did not start"));
    endpoint = URI.create(line.substring(line.indexOf("http")));
  }

  double secondsSinceStart() {
    return (System.nanoTime() - began) / 1e9;
  }

  /** Posts a form to an address relative to the endpoint. */
  Timed post(String path, String form, String accepted) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(endpoint.resolve(path))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .header("Accept", accepted)
            .POST(HttpRequest.BodyPublishers.ofString(form))
            .build();
    long sent = System.nanoTime();
    HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    double millis = (System.nanoTime() - sent) / 1e6;
    return new Timed(response.statusCode(), new String(response.body(), UTF_8), millis);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}

package org.epitome.api;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import org.epitome.server.graph.ServedGraph;
import org.epitome.server.http.Access;
import org.epitome.server.http.WebServer;
import org.epitome.server.limits.QueryLimits;

/** A running {@link Server}. It keeps the JVM alive until it is closed. */
public final class Endpoint implements AutoCloseable {
  private final ServedSummary summary;
  private final WebServer web;
  private final URI page;
  private final boolean isLocal;
  private final CountDownLatch closed = new CountDownLatch(1);

  Endpoint(ServedSummary summary, ServedGraph graph, Access access, QueryLimits limits)
      throws IOException {
    this.summary = summary;
    web = new WebServer(graph, access, limits);
    String host =
        access.address().isAnyLocalAddress()
            ? "localhost"
            : InetAddresses.toUriString(access.address());
    page = URI.create("http://" + host + ":" + web.port() + "/");
    isLocal = access.address().isLoopbackAddress();
  }

  /** The address of the live page. */
  public URI page() {
    return page;
  }

  /** The address that speaks the SPARQL 1.1 Protocol. */
  public URI sparql() {
    return page.resolve("sparql");
  }

  public int port() {
    return page.getPort();
  }

  /** Whether it listens on loopback, where no other machine can reach it. */
  public boolean isLocal() {
    return isLocal;
  }

  /** The summary that is served. One that was computed at the start is deleted on closing. */
  public Summary summary() {
    return summary.summary();
  }

  /** The bytes that one query may hold. */
  public long maxMemory() {
    return web.memoryLimit();
  }

  /** Waits until another thread closes it. */
  public void await() throws InterruptedException {
    closed.await();
  }

  /** Stops the running queries, and frees the port. */
  @Override
  public synchronized void close() {
    if (closed.getCount() > 0) {
      try (summary) {
        web.close();
      } finally {
        closed.countDown();
      }
    }
  }
}

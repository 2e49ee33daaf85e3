package org.epitome.server.http;

import com.google.common.base.Throwables;
import java.io.IOException;
import org.apache.jena.fuseki.FusekiException;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.epitome.server.graph.ServedGraph;
import org.epitome.server.limits.Governor;
import org.epitome.server.limits.QueryLimits;

/** A running Fuseki that has none of its own datasets, services or modules. */
public final class WebServer implements AutoCloseable {
  private static final int OUTPUT_BUFFER = 1 << 16;

  private static final int FEWEST_THREADS = 4;

  /** Each query that runs or waits takes one. */
  private static final int MOST_THREADS = 256;

  private final Governor governor;
  private final FusekiServer fuseki;

  public WebServer(ServedGraph served, Access access, QueryLimits limits) throws IOException {
    governor = new Governor(limits);
    Responder responder = new Responder(served, governor, limits);
    Description description = new Description(responder);
    SparqlService sparql = new SparqlService(responder, description);
    fuseki =
        FusekiServer.create()
            .port(access.port())
            .numServerThreads(FEWEST_THREADS, MOST_THREADS)
            .fusekiModules(FusekiModules.empty())
            .enableCors(false, null)
            .addFilter("/*", new Gate(access, limits))
            .addProcessor("/sparql", sparql)
            .addProcessor("/sparql/", sparql)
            .addProcessor("/*", new LivePage(responder, description))
            .build();
    ServerConnector connector = (ServerConnector) fuseki.getJettyServer().getConnectors()[0];
    connector.setHost(access.address().getHostAddress());
    HttpConfiguration http =
        connector.getConnectionFactory(HttpConnectionFactory.class).getHttpConfiguration();
    http.setOutputBufferSize(OUTPUT_BUFFER); // Fuseki's is 5 MB, outside the heap, for each answer.
    ServletContextHandler.getServletContextHandler(fuseki.getServletContext())
        .setMaxFormContentSize(Gate.largestForm(limits));
    try {
      fuseki.start();
    } catch (FusekiException e) {
      close();
      throw access.cannotListen(Throwables.getRootCause(e));
    }
  }

  public int port() {
    return fuseki.getHttpPort();
  }

  /** The bytes that one query may hold. */
  public long memoryLimit() {
    return governor.memory();
  }

  @Override
  public void close() {
    governor.close();
    fuseki.stop();
  }
}

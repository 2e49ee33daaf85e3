package org.epitome.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.web.HttpSC;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.epitome.io.InputException;
import org.epitome.query.sparql.QueryText;
import org.epitome.server.graph.ServedGraph;
import org.epitome.server.limits.Governor;
import org.epitome.server.limits.QueryLimits;
import org.epitome.server.limits.Refusal;

/** Does a request's work within the limits, and sends its reply or says why there is none. */
record Responder(ServedGraph served, Governor governor, QueryLimits limits) {
  void respond(HttpAction action, Callable<Reply> work) {
    try (Governor.Job job = governor.newJob()) {
      job.run(work, () -> hasLeft(action)).send(action);
    } catch (Refusal refusal) {
      throw error(refusal);
    } catch (QueryException e) {
      throw error(new Refusal(HttpSC.BAD_REQUEST_400, "the query failed: " + e.getMessage()));
    } catch (UncheckedIOException e) {
      throw error(requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw error(e);
    }
  }

  static ActionErrorException error(Refusal refusal) {
    return new ActionErrorException(refusal.status(), refusal.getMessage(), null);
  }

  /** Clients are not advised a flag that a server does not have. */
  ActionErrorException error(IOException failure) {
    return new ActionErrorException(
        failure instanceof InputException
            ? HttpSC.BAD_REQUEST_400
            : HttpSC.INTERNAL_SERVER_ERROR_500,
        served
            .forClient(String.valueOf(failure.getMessage()))
            .replaceFirst("(, or pass| without) --allow-fetch( to read it as a file or URL)?", ""),
        null);
  }

  /** Jetty does not read while a request is handled, and so would not notice. */
  private static boolean hasLeft(HttpAction action) {
    EndPoint connection =
        ServletContextRequest.getServletContextRequest(action.getRequest())
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
    try {
      int read = connection.fill(BufferUtil.allocate(1));
      if (read > 0) { // That was the start of the next request, which the client must send again.
        action.setResponseHeader("Connection", "close");
      }
      return read < 0;
    } catch (IOException e) {
      return true;
    }
  }

  /** The text itself, if it is short enough. */
  String checked(String text) {
    if (text.getBytes(UTF_8).length > limits.size()) {
      throw Gate.tooLarge(limits);
    }
    return text;
  }

  Query parse(String text) throws InputException {
    return QueryText.parse(checked(text).getBytes(UTF_8), "the query", served.base());
  }
}

package org.epitome.server.http;

import com.google.common.io.ByteStreams;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.web.HttpSC;
import org.epitome.server.limits.QueryLimits;
import org.epitome.server.limits.Refusal;

/** What every request passes first: the checks of its host, its origin and its size. */
record Gate(Access access, QueryLimits limits) implements Filter {
  private static final int BESIDE_THE_QUERY = 1 << 13;
  private static final long MOST_DRAINED = 1L << 26;

  /** The bytes of a form with the longest query, in which each byte may take three. */
  static int largestForm(QueryLimits limits) {
    return 3 * limits.size() + BESIDE_THE_QUERY;
  }

  static Refusal tooLarge(QueryLimits limits) {
    return new Refusal(
        HttpSC.PAYLOAD_TOO_LARGE_413,
        "the query is longer than " + QueryLimits.inWords(limits.size()) + " (--max-query-size)");
  }

  /** A client that is still sending would miss the reply if the connection were closed on it. */
  static void drain(HttpServletRequest request) throws IOException {
    ByteStreams.exhaust(ByteStreams.limit(request.getInputStream(), MOST_DRAINED));
  }

  @Override
  public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) in;
    HttpServletResponse response = (HttpServletResponse) out;
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Content-Security-Policy", "frame-ancestors 'none'");
    try {
      if (!access.admits(request.getHeader("Host"))) {
        throw new Refusal(
            HttpSC.FORBIDDEN_403,
            "this server does not answer to that host name; --allow-host NAME adds one");
      }
      share(request, response);
      readParameters(request);
      chain.doFilter(request, response);
    } catch (Refusal refusal) {
      ServletOps.responseSendError(response, refusal.status(), refusal.getMessage());
    }
    drain(request); // Else Jetty closes a connection that the reply has left open.
  }

  private void share(HttpServletRequest request, HttpServletResponse response) {
    String origin = request.getHeader("Origin");
    if (!access.origins().isEmpty()) {
      response.addHeader("Vary", "Origin");
    }
    if (origin != null && access.sharesWith(origin)) {
      response.setHeader("Access-Control-Allow-Origin", access.sharesWith("*") ? "*" : origin);
      if (request.getMethod().equals("OPTIONS")) {
        response.setHeader("Access-Control-Allow-Methods", "GET, POST");
        response.setHeader("Access-Control-Allow-Headers", "Accept, Content-Type");
      }
    }
  }

  /** Fuseki would take a form that cannot be read for a fault of its own. */
  private void readParameters(HttpServletRequest request) throws IOException {
    if (request.getContentLengthLong() > largestForm(limits)) {
      drain(request);
      throw tooLarge(limits);
    }
    try {
      request.getParameterMap();
    } catch (RuntimeException e) {
      throw new Refusal(
          HttpSC.BAD_REQUEST_400, "the parameters are too long, or are not URL-encoded UTF-8");
    }
  }
}

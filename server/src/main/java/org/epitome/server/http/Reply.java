package org.epitome.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.IOException;
import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.epitome.server.limits.HeldBytes;

/** A whole answer, of a media type whose text is in UTF-8. */
record Reply(String type, HeldBytes body, List<String> warnings) {
  static final String JSON = "application/json";
  private static final Gson GSON = new Gson();

  Reply(String type, HeldBytes body) {
    this(type, body, List.of());
  }

  static Reply of(String type, String text) throws IOException {
    HeldBytes body = new HeldBytes();
    body.write(text.getBytes(UTF_8));
    return new Reply(type, body);
  }

  static Reply json(Object value) throws IOException {
    return of(JSON, GSON.toJson(value));
  }

  void send(HttpAction action) throws IOException {
    ServletOps.success(action);
    action.setResponseContentType(type + "; charset=utf-8");
    action.getResponse().setContentLengthLong(body.size());
    action.setResponseHeader("Cache-Control", "no-cache");
    action.getResponse().addHeader("Vary", "Accept");
    for (String warning : warnings) {
      action.getResponse().addHeader("Epitome-Warning", warning.replaceAll("[^ -~]", "?"));
    }
    body.writeTo(action.getResponseOutputStream());
  }
}

package org.epitome.io.rdf.documents;

import static java.util.Objects.requireNonNull;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.loader.DocumentLoader;
import com.apicatalog.jsonld.loader.HttpLoader;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import com.google.common.base.Throwables;
import com.google.common.io.CharStreams;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.sparql.util.Context;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.jspecify.annotations.Nullable;

/** Parses JSON-LD, and watches its text for what the parser does not check. */
final class JsonLd extends Reader {
  private static final int STACK_BYTES = 64 << 20;
  private static final Pattern NEEDS_BASE =
      Pattern.compile("\"@(?:base\"|vocab\"\\s*+:\\s*+\"(?![\\w+.-]++:))");
  private static final Pattern ILLEGAL_RELATIVE_ID =
      Pattern.compile("\"@id\"\\s*+:\\s*+\"(?![\\w+.-]++:)[^\" |<>{}^`]*+[^\"]");

  private final Reader in;
  private long line = 1;
  private int depth;
  private boolean closed;
  private boolean inString;
  private boolean escaped;
  private @Nullable SyntaxException failure;

  private JsonLd(Reader in) {
    this.in = in;
  }

  static void parse(Reader text, ReadOptions options, RiotProfile profile, RiotOutput output)
      throws IOException {
    JsonLd json = new JsonLd(text);
    String whole = CharStreams.toString(json);
    String base = baseForParser(whole, options);
    JsonLdOptions settings = new JsonLdOptions(json.contexts(options));
    settings.setUriValidation(UriValidationPolicy.None); // Or it drops triples without a word.
    Context context = new Context();
    context.set(LangJSONLD11.JSONLD_OPTIONS, settings);
    LangJSONLD11 parser = new LangJSONLD11(Lang.JSONLD, profile, profile.getErrorHandler());
    try {
      onDeepStack(
          () ->
              parser.read(
                  new StringReader(whole), base, Lang.JSONLD.getContentType(), output, context));
    } catch (IOException e) {
      throw json.failure != null ? json.failure : e;
    }
  }

  /**
   * The parser resolves a relative IRI with an illegal character to the base itself. So it is given
   * a base only if a context builds on that, and otherwise leaves resolving to the profile.
   */
  private static @Nullable String baseForParser(String json, ReadOptions options)
      throws SyntaxException {
    if (!NEEDS_BASE.matcher(json).find()) {
      return null;
    }
    Matcher illegal = ILLEGAL_RELATIVE_ID.matcher(json);
    if (illegal.find()) {
      long line = json.substring(0, illegal.end()).lines().count();
      throw new SyntaxException(
          line, 0, "a relative @id with an illegal character cannot be resolved against @base");
    }
    return options.base();
  }

  /** The parser needs several kilobytes of stack for each level of nesting. */
  private static void onDeepStack(Runnable parser) throws IOException {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              RiotErrors.translating(parser);
              return true;
            });
    Thread thread = new Thread(null, task, "epitome-json-ld", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw (IOException) e.getCause();
    }
  }

  private DocumentLoader contexts(ReadOptions options) {
    return (url, settings) -> {
      String cause = "the remote context " + url + " is not fetched";
      if (!options.fetchContexts()) {
        cause += "; pass --fetch-contexts to allow that";
      } else if (url.toString().matches("(?i)https?:.*")) {
        try {
          DocumentLoader http = HttpLoader.defaultInstance();
          return http.loadDocument(url, settings);
        } catch (JsonLdError e) {
          cause = "cannot fetch the context " + url + ": " + e.getMessage();
        }
      }
      failure = new SyntaxException(0, 0, cause);
      throw new JsonLdError(JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED, cause);
    };
  }

  @Override
  public int read(char[] into, int from, int length) throws IOException {
    int count = in.read(into, from, length);
    for (int i = 0; i < count && failure == null; i++) {
      watch(into[from + i]);
    }
    if (count < 0 && !closed) {
      failure = new SyntaxException(line, 0, "the JSON does not end; the file may be cut short");
    }
    if (failure != null) {
      throw failure;
    }
    return count;
  }

  private void watch(char c) {
    line += c == '\n' ? 1 : 0;
    if (inString) {
      inString = escaped || c != '"';
      escaped = !escaped && c == '\\';
    } else if (closed && c > ' ') {
      failure = new SyntaxException(line, 0, "text follows the end of the JSON document");
    } else if (c == '"') {
      inString = true;
    } else if (c == '}' || c == ']') {
      closed = --depth == 0;
    } else if ((c == '{' || c == '[') && ++depth > Limits.NESTING) {
      failure = Limits.tooDeep(line, 0);
    }
  }

  @Override
  public void close() {}
}

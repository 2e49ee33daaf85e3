package org.epitome.io.rdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Resolves relative IRIs as in RFC 3986, section 5.2. Unlike Jena's resolver it takes illegal
 * characters too, and leaves an absolute IRI as it is: that is the same term in every syntax.
 */
public final class Iris {
  private static final Pattern PARTS =
      Pattern.compile("([^:/?#]+:)?(//[^/?#]*)?([^?#]*)(\\?[^#]*)?(#.*)?", Pattern.DOTALL);
  private static final Pattern RELATIVE_PARTS =
      Pattern.compile("(//[^/?#]*)?([^?#]*)(\\?[^#]*)?(#.*)?", Pattern.DOTALL);

  private Iris() {}

  /** Whether an IRI is absolute. */
  public static boolean hasScheme(String iri) {
    for (int at = 0; at < iri.length(); at++) {
      char c = iri.charAt(at);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (at == 0 || "0123456789+-.".indexOf(c) < 0)) {
        return at > 0 && c == ':';
      }
    }
    return false;
  }

  public static String resolve(String base, String iri) {
    if (hasScheme(iri)) {
      return iri;
    }
    Matcher from = PARTS.matcher(base);
    Matcher to = RELATIVE_PARTS.matcher(iri);
    if (!from.matches() || !to.matches()) {
      throw new AssertionError("these patterns match any text");
    }
    String path = to.group(2);
    String query = part(to, 3);
    if (to.group(1) != null) {
      return part(from, 1) + to.group(1) + withoutDots(path) + query + part(to, 4);
    }
    String basePath = from.group(3);
    if (path.isEmpty()) {
      path = basePath;
      query = query.isEmpty() ? part(from, 4) : query;
    } else if (path.startsWith("/")) {
      path = withoutDots(path);
    } else if (from.group(2) != null && basePath.isEmpty()) {
      path = withoutDots("/" + path);
    } else {
      path = withoutDots(basePath.substring(0, basePath.lastIndexOf('/') + 1) + path);
    }
    return part(from, 1) + part(from, 2) + path + query + part(to, 4);
  }

  private static String part(Matcher parts, int group) {
    return Objects.toString(parts.group(group), "");
  }

  private static String withoutDots(String path) {
    String[] segments = path.split("/", -1);
    int root = path.startsWith("/") ? 1 : 0;
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < segments.length; i++) {
      boolean up = segments[i].equals("..");
      if (up && kept.size() > root) {
        kept.remove(kept.size() - 1);
      }
      if (!up && !segments[i].equals(".")) {
        kept.add(segments[i]);
      } else if (i == segments.length - 1) {
        kept.add("");
      }
    }
    return String.join("/", kept);
  }
}

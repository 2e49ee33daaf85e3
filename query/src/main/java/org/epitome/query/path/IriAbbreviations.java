package org.epitome.query.path;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What abbreviated IRIs stand for.
 *
 * @param base what relative IRIs resolve against
 */
public record IriAbbreviations(Namespaces namespaces, String base) {
  /** Looks prefixes up. */
  public interface Namespaces {
    @Nullable String of(String prefix) throws IOException;
  }

  /** Knows every prefix, for checking the syntax before any file is read. */
  public static IriAbbreviations anyPrefix(String base) {
    return new IriAbbreviations(prefix -> "urn:" + prefix + ":", base);
  }
}

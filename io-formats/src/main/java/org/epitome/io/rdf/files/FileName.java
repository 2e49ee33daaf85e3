package org.epitome.io.rdf.files;

import java.util.Locale;
import java.util.Set;
import org.epitome.io.rdf.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name says of its content.
 *
 * @param extension in lower case, without the suffixes of compression; empty if there is none
 */
record FileName(String extension, boolean compressed) {
  private static final Set<String> COMPRESSIONS =
      Set.of("gz", "gzip", "bgz", "bz2", "bzip2", "xz", "zst", "zstd");
  private static final Set<String> ARCHIVES =
      Set.of("tar", "tgz", "tbz", "tbz2", "txz", "tzst", "zip");
  private static final Set<String> VAGUE = Set.of("", "txt", "xml", "json", "dat", "data", "dump");

  static FileName of(String path) {
    String[] parts =
        path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT).split("\\.", -1);
    int last = parts.length - 1;
    while (last > 0 && COMPRESSIONS.contains(parts[last])) {
      last--;
    }
    return new FileName(last == 0 ? "" : parts[last], last < parts.length - 1);
  }

  /** Whether a path in a folder or archive is one that file managers do not show. */
  static boolean isHidden(String path) {
    for (String part : path.split("/", -1)) {
      if ((part.startsWith(".") && !part.equals(".") && !part.equals(".."))
          || part.equals("__MACOSX")) {
        return true;
      }
    }
    return false;
  }

  @Nullable Syntax syntax() {
    return Syntax.ofExtension(extension);
  }

  boolean isArchive() {
    return ARCHIVES.contains(extension);
  }

  /** Whether a file that was only found, in a folder or an archive, is worth opening. */
  boolean mayBeRdf() {
    return syntax() != null
        || isArchive()
        || VAGUE.contains(extension)
        || extension.matches("(part|nt|nq)?[-_]?\\d+|a[a-z]"); // As split numbers its pieces.
  }
}

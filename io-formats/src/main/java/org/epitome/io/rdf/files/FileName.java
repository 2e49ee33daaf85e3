package org.epitome.io.rdf.files;

import java.util.Locale;
import java.util.Set;
import org.epitome.io.rdf.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name says of its content.
 *
 * @param extension in lower case, without the suffixes of compression; empty if there is none
 * @param piece whether it ends as {@code split} names the pieces of a file of lines
 */
record FileName(String extension, boolean compressed, boolean piece) {
  private static final Set<String> COMPRESSIONS =
      Set.of("gz", "gzip", "bgz", "bz2", "bzip2", "xz", "zst", "zstd");
  private static final Set<String> ARCHIVES =
      Set.of("tar", "tgz", "tbz", "tbz2", "txz", "tzst", "zip");
  private static final Set<String> VAGUE = Set.of("", "txt", "xml", "json", "dat", "data", "dump");

  private static final Set<String> FIRST_SYNTAXES =
      Set.of(
          "nt ntriples nq nquads ttl turtle n3 trig rdf rdfxml rdfs owl jsonld rt trdf thrift rpb pbrdf protobuf"
              .split(" "));

  /** Files that may quote RDF, begin like it or hold an old copy of it, and yet are not data. */
  private static final Set<String> NOT_DATA =
      Set.of(
          ("md markdown mdx rmd rst adoc asciidoc org tex html htm xhtml svg pdf epub ipynb"
                  + " docx xlsx pptx odt ods odp rq ru sparql sparul arq rqg shex shaclc shc rules"
                  + " bak backup bkp old orig save sav swp tmp temp rej patch diff"
                  + " part partial crdownload download jar war whl")
              .split(" "));

  static FileName of(String path) {
    String[] parts =
        path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT).split("\\.", -1);
    int last = parts.length - 1;
    Syntax cut = last > 1 ? Syntax.ofExtension(parts[last - 1]) : null;
    boolean piece = cut != null && cut.isLineBased() && parts[last].matches("[a-z]{2}");
    while (last > 0 && COMPRESSIONS.contains(parts[last])) {
      last--;
    }
    return new FileName(
        last == 0 ? "" : parts[last], last < parts.length - 1, piece && last == parts.length - 1);
  }

  FileName uncompressed() {
    return new FileName(extension, false, piece);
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
    Syntax named = Syntax.ofExtension(extension);
    return piece && (named == Syntax.THRIFT || named == Syntax.RDF_JSON) ? null : named;
  }

  boolean isArchive() {
    return ARCHIVES.contains(extension);
  }

  /** Whether a file that was only found, in a folder or an archive, is not even opened. */
  boolean staysOut() {
    return extension.endsWith("~") || (NOT_DATA.contains(extension) && !piece);
  }

  /**
   * Whether the file is numbered before the others. A file's number is part of its blank nodes'
   * labels, and so of stored fingerprints: this set of names must never change.
   */
  boolean isNumberedFirst() {
    return FIRST_SYNTAXES.contains(extension)
        || isArchive()
        || VAGUE.contains(extension)
        || extension.matches("(part|nt|nq)?[-_]?\\d+|a[a-z]");
  }
}

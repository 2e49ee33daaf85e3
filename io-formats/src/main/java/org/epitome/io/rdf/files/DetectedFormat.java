package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.text.ByteOrderMarks;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name and first bytes say of it.
 *
 * @param syntax null if it is not RDF
 */
record DetectedFormat(@Nullable Syntax syntax, Charset encoding) {
  /** How many bytes are looked at. */
  static final int HEAD = 1 << 15;

  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)");

  /** Throws if the file declares an encoding that is not known. */
  static DetectedFormat of(FileName name, byte[] head, ReadOptions options) throws SyntaxException {
    if (ForeignFormats.advice(head) != null) {
      return new DetectedFormat(null, UTF_8);
    }
    Syntax given = options.syntax() != null ? options.syntax() : name.syntax();
    if (given == null) {
      given = binarySyntax(head);
    }
    if (given != null && given.isBinary()) {
      return new DetectedFormat(given, UTF_8);
    }
    Charset marked = ByteOrderMarks.encodingOf(head);
    Charset encoding = marked != null ? marked : options.encoding();
    // Syntax shows in ASCII alone, and this is the cheapest way to a string.
    String text =
        new String(head, encoding.equals(UTF_8) && marked == null ? ISO_8859_1 : encoding);
    Syntax syntax = options.syntax();
    if (syntax == null) {
      syntax = new SyntaxGuess(text, head.length < HEAD).guess(given);
      if (options.strict() && given != null && !given.isXml()) {
        syntax = trusted(given, syntax);
      }
    }
    if (syntax != null && syntax.isXml() && marked == null) {
      encoding = declaredEncoding(text, encoding);
    }
    return new DetectedFormat(syntax, encoding);
  }

  /** Any other content that belies its name fails to parse, but all JSON is JSON-LD. */
  private static Syntax trusted(Syntax named, @Nullable Syntax guessed) throws SyntaxException {
    if (named.isJsonLd() && guessed == Syntax.RDF_JSON) {
      throw new SyntaxException(0, 0, "this is RDF/JSON, not JSON-LD");
    }
    return named;
  }

  private static Charset declaredEncoding(String xml, Charset otherwise) throws SyntaxException {
    Matcher declared = DECLARED_ENCODING.matcher(xml);
    // A declaration that could be read byte by byte is wrong if it claims a wider UTF.
    if (!declared.lookingAt() || declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return otherwise;
    }
    try {
      return ReadOptions.encodingNamed(declared.group(1));
    } catch (IllegalArgumentException e) {
      throw new SyntaxException(1, 0, String.valueOf(e.getMessage()));
    }
  }

  /** Neither has a magic number, but each begins with a row that holds one structure. */
  private static @Nullable Syntax binarySyntax(byte[] head) {
    if (head.length < 8) {
      return null;
    }
    if ((head[0] == 0x1c && head[1] == 0x18)
        || ((head[0] == 0x2c || head[0] == 0x3c) && head[1] == 0x1c)) {
      return Syntax.THRIFT;
    }
    ByteBuffer row = ByteBuffer.wrap(head);
    int length = smallVarint(row);
    int start = row.position();
    int tag = row.get();
    int inner = smallVarint(row);
    boolean oneField =
        (tag == 0x0a || tag == 0x12 || tag == 0x1a)
            && inner > 0
            && row.position() + inner == start + length;
    return oneField && (row.get() == 0x0a || tag == 0x0a) ? Syntax.PROTOBUF : null;
  }

  private static int smallVarint(ByteBuffer bytes) {
    int value = 0;
    for (int shift = 0, next = -1; next < 0 && shift < 21; shift += 7) {
      next = bytes.get();
      value |= (next & 0x7f) << shift;
    }
    return value;
  }
}

package org.epitome.io.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.epitome.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * One file's worth of RDF, with any compression and archive taken off.
 *
 * @param name for messages
 * @param file where it lies, unless in an archive or a pipe
 * @param encoding what the file was in; parsers get UTF-8
 */
public record Document(
    String name,
    @Nullable Location file,
    Syntax syntax,
    Charset encoding,
    BlankNodeScope scope,
    ReadOptions options) {
  /** The cause of an error at a byte that is not UTF-8. */
  public String badByte(byte value) {
    return encoding.equals(UTF_8)
        ? "the byte 0x%02x is not UTF-8; name the encoding, as in --encoding windows-1252"
            .formatted(value)
        : "these bytes are not " + encoding.name();
  }
}

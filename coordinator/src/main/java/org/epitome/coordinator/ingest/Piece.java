package org.epitome.coordinator.ingest;

import java.io.IOException;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.files.RdfRange;
import org.epitome.io.rdf.turtle.Passage;
import org.epitome.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A file, or a part of one, that is parsed in one go.
 *
 * @param name for messages
 * @param number the file's, which tells its blank nodes from other files'
 * @param required whether it is an error if the file is not RDF
 * @param range null for the whole file
 */
record Piece(String address, String name, int number, boolean required, @Nullable Range range) {
  /**
   * An {@link RdfRange} without its file.
   *
   * @param before the text before a range of Turtle; until that is surveyed, the file's head
   */
  record Range(RdfFile.Splittable kind, long start, long length, @Nullable Passage before) {
    RdfRange of(RdfFile file) {
      return new RdfRange(file, kind, start, length);
    }
  }

  boolean isRangeOfTurtle() {
    return range != null && range.before != null;
  }

  Piece with(Range other) {
    return new Piece(address, name, number, required, other);
  }

  /** Tells it from other pieces, alike in every process. */
  String identity() {
    return address + " " + number + (range == null ? "" : " " + range.start + "+" + range.length);
  }

  static Piece of(RdfFile file, @Nullable Range range) {
    return new Piece(file.location().address(), file.name(), file.number(), file.required(), range);
  }

  RdfFile file(Storage storage) throws IOException {
    return new RdfFile(storage.locate(address), name, number, required);
  }
}

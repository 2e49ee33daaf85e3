package org.epitome.coordinator.ingest;

import java.io.IOException;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.files.RdfFile;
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
  /** The lines that Hadoop's line reader finds for a split with these bounds. */
  record Range(Syntax syntax, long start, long length) {}

  static Piece of(RdfFile file, @Nullable Range range) {
    return new Piece(file.location().address(), file.name(), file.number(), file.required(), range);
  }

  RdfFile file(Storage storage) throws IOException {
    return new RdfFile(storage.locate(address), name, number, required);
  }
}

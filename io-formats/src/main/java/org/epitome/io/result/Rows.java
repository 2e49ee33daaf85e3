package org.epitome.io.result;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Streams;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a result file, one at a time. One that nobody looks into costs next to nothing. */
public interface Rows<T> extends Closeable {
  /** Moves to the next row, or returns false at the end. */
  boolean next() throws IOException;

  T row() throws IOException;

  /** The remaining rows. Closing the stream closes the file; failures are unchecked. */
  default Stream<T> stream() {
    Iterator<T> rows =
        new AbstractIterator<>() {
          @Override
          protected @Nullable T computeNext() {
            try {
              if (Rows.this.next()) {
                return row();
              }
              close();
              return endOfData();
            } catch (IOException e) {
              throw new UncheckedIOException(e.getMessage(), e);
            }
          }
        };
    return Streams.stream(rows)
        .onClose(
            () -> {
              try {
                close();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }
}

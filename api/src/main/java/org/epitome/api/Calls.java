package org.epitome.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;

/** The border at which a failure inside becomes the one exception that the API throws. */
final class Calls {
  interface Call<T> {
    T run() throws IOException;
  }

  /** Reads a stored result. */
  interface Opener<T> {
    T open(Location folder) throws IOException;
  }

  private Calls() {}

  /** The subject stands before a failure whose message names no file. */
  static <T> T call(String subject, Call<T> call) throws EpitomeException {
    try {
      return call.run();
    } catch (IOException e) {
      throw failure(subject, e);
    } catch (UncheckedIOException e) {
      throw failure(subject, requireNonNull(e.getCause()));
    }
  }

  static <T> T open(String name, HadoopSettings hadoop, Opener<T> opener) throws EpitomeException {
    return call(name, () -> opener.open(hadoop.toSetup().storage().locate(name)));
  }

  static EpitomeException failure(String subject, IOException cause) {
    return new EpitomeException(
        String.valueOf(InputException.describe(subject, cause).getMessage()), cause);
  }
}

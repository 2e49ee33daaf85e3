package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.output.WriterOutputStream;
import org.epitome.io.InputException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The time that a query may take.
 *
 * @param text as the user wrote it
 */
record TimeLimit(long nanos, String text) {
  static final TimeLimit NONE = new TimeLimit(Long.MAX_VALUE, "no limit");

  /** ARQ follows a property path by recursion, one level for each node of a chain. */
  private static final long STACK_BYTES = 1L << 29;

  /** Writes results in UTF-8. */
  interface Work {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Under a limit the results are held back, so that a query that is stopped prints nothing. */
  void run(PrintWriter out, Work work) throws IOException {
    try (OutputStream printed =
        WriterOutputStream.builder().setWriter(out).setCharset(UTF_8).get()) {
      if (equals(NONE)) {
        await(work, printed);
      } else {
        ByteArrayOutputStream held = new ByteArrayOutputStream();
        await(work, held);
        held.writeTo(printed);
      }
    }
  }

  private void await(Work work, OutputStream out) throws IOException {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              work.writeTo(out);
              return true;
            });
    Thread thread = new Thread(null, task, "epitome-query", STACK_BYTES);
    thread.setDaemon(true); // A regular expression does not heed an interrupt.
    thread.start();
    try {
      task.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new InputException("stopped: no complete answer within --timeout " + text, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("interrupted", e);
    } catch (ExecutionException e) {
      Throwable failure = requireNonNull(e.getCause());
      if (failure instanceof UncheckedIOException unchecked) {
        throw unchecked.getCause();
      }
      Throwables.throwIfUnchecked(failure);
      throw (IOException) failure;
    } finally {
      task.cancel(true);
    }
  }

  static final class Converter implements ITypeConverter<TimeLimit> {
    private static final Pattern TIME = Pattern.compile("(\\d*\\.?\\d+)(ms|s|m|h|)");

    @Override
    public TimeLimit convert(String text) {
      Matcher time = TIME.matcher(text);
      if (!time.matches() || Double.parseDouble(time.group(1)) == 0) {
        throw new TypeConversionException("'" + text + "' is not a time such as 30s or 500ms");
      }
      double nanosEach =
          switch (time.group(2)) {
            case "ms" -> 1e6;
            case "m" -> 60e9;
            case "h" -> 3600e9;
            default -> 1e9;
          };
      return new TimeLimit((long) (Double.parseDouble(time.group(1)) * nanosEach), text);
    }
  }
}

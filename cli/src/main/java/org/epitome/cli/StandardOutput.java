package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Optional;
import org.apache.commons.io.output.CloseShieldWriter;
import org.apache.commons.io.output.WriterOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The process's standard output. A {@link PrintWriter} swallows failures; this one keeps the first,
 * so that no command succeeds whose output went to a full disk.
 */
final class StandardOutput extends PrintWriter {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Watched bytes;

  StandardOutput(OutputStream out) {
    this(new Watched(out));
  }

  private StandardOutput(Watched bytes) {
    super(bytes, true, UTF_8);
    this.bytes = bytes;
  }

  /**
   * A stream of UTF-8 to a command's output, which fails as soon as that does. Closing it flushes.
   */
  static OutputStream bytes(CommandSpec command) throws IOException {
    PrintWriter out = command.commandLine().getOut();
    return new BufferedOutputStream(
        out instanceof StandardOutput standard
            ? standard.bytes
            : WriterOutputStream.builder()
                .setWriter(CloseShieldWriter.wrap(out))
                .setCharset(UTF_8)
                .get(),
        BUFFER_BYTES);
  }

  /** Flushes a command's output, and gives the reason if any of it could not be written. */
  static Optional<String> failure(PrintWriter out) {
    boolean failed = out.checkError();
    if (out instanceof StandardOutput standard && standard.bytes.failure != null) {
      return Optional.of(String.valueOf(standard.bytes.failure.getMessage()));
    }
    return failed ? Optional.of("write error") : Optional.empty();
  }

  /** Passes writes on to a stream without a buffer, and never closes it. */
  private static final class Watched extends OutputStream {
    private final OutputStream out;
    private volatile @Nullable IOException failure;

    Watched(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] values, int from, int length) throws IOException {
      try {
        out.write(values, from, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }
  }
}

package org.epitome.io.storage;

import com.google.common.base.Throwables;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.ClusterStorageCapacityExceededException;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.security.AccessControlException;
import org.epitome.io.InputException;

/** A remote file system failed in a way that says nothing of the file, so another try may work. */
public final class PassingFault extends IOException {
  private static final long serialVersionUID = 1L;
  private static final List<Class<? extends IOException>> LASTING =
      List.of(
          FileNotFoundException.class,
          FileAlreadyExistsException.class,
          ParentNotDirectoryException.class,
          AccessControlException.class,
          AccessDeniedException.class,
          ClusterStorageCapacityExceededException.class,
          ClosedByInterruptException.class,
          InputException.class);

  private PassingFault(IOException cause) {
    super(Objects.toString(cause.getMessage(), cause.toString()), cause);
  }

  /** Marks what a file system threw, unless it would throw the same again. */
  public static IOException unlessLasting(IOException thrown) {
    boolean interrupted =
        thrown instanceof InterruptedIOException
            && !(thrown instanceof SocketTimeoutException)
            && Thread.currentThread().isInterrupted();
    return interrupted || LASTING.stream().anyMatch(type -> type.isInstance(thrown))
        ? thrown
        : new PassingFault(thrown);
  }

  /** Whether such a fault led to a failure, however that was worded on its way. */
  public static boolean caused(Throwable failure) {
    return Throwables.getCausalChain(failure).stream().anyMatch(PassingFault.class::isInstance);
  }
}

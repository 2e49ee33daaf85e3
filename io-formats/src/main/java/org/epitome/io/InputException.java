package org.epitome.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Something the user can put right. The message is complete and is shown as it stands. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Words an I/O failure for a user, naming {@code subject} unless the failure names a file. */
  public static InputException describe(Object subject, IOException failure) {
    if (failure instanceof InputException worded) {
      return worded;
    }
    String message;
    if (failure instanceof NoSuchFileException missing) {
      message = missing.getFile() + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException denied) {
      message = denied.getFile() + ": permission denied";
    } else if (failure instanceof FileSystemException) {
      message = String.valueOf(failure.getMessage());
    } else if (failure instanceof EOFException) {
      message = subject + ": the file is cut short";
    } else {
      message = subject + ": " + Objects.toString(failure.getMessage(), failure.toString());
    }
    return new InputException(message, failure);
  }
}

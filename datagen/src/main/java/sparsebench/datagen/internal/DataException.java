package sparsebench.datagen.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Data that cannot be read, written or simulated. The message is one line, fit to show alone. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DataException(String message) {
    super(message);
  }

  public DataException(String message, Throwable cause) {
    super(message, cause);
  }

  /** An I/O failure in words: the JDK's own message is often the path alone. */
  public static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    } else if (failure instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + ": a file of that name is in the way";
    } else if (failure instanceof NotDirectoryException plain) {
      return plain.getFile() + ": not a folder";
    }
    return failure.getMessage() == null ? failure.toString() : failure.getMessage();
  }
}

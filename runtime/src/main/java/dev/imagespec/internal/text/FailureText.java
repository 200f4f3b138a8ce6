package dev.imagespec.internal.text;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.regex.Pattern;

/**
 * Says in plain words why something failed. Java often gives the cause only as the class of an
 * exception, with a bare path as its message, and users should not have to read class names.
 */
public final class FailureText {
  /** A class name before its message, as in "java.io.IOException: Disk full". */
  private static final Pattern CLASS_NAME =
      Pattern.compile("\\b(?:[a-z]\\w*\\.)+[\\w$]*(?:Exception|Error)(?:: |$)");

  private FailureText() {}

  /**
   * Returns the cause of a failure, to follow a colon in a message that names the file or the
   * action. An example is "permission denied".
   */
  public static String describe(Throwable failure) {
    String message = failure.getMessage();
    Throwable cause = failure.getCause();
    // An exception that merely wraps another takes the other's class and message as its own.
    if (cause != null && (message == null || message.equals(cause.toString()))) {
      return describe(cause);
    } else if (failure instanceof FileSystemException fileFailure) {
      return describeFileFailure(fileFailure);
    } else if (failure instanceof CharacterCodingException) {
      return "its text is not in the expected encoding";
    } else if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory";
    } else if (failure instanceof StackOverflowError) {
      return "Java ran out of stack space";
    } else if (failure instanceof ClassNotFoundException
        || failure instanceof NoClassDefFoundError) {
      return "a class is missing or could not be loaded (" + message + ")";
    } else if (message == null || message.isBlank()) {
      return failure instanceof IOException ? "reading or writing failed" : "no cause was given";
    }
    return withoutClassNames(message);
  }

  /** Removes the names of exception classes from a message that a library has written. */
  public static String withoutClassNames(String message) {
    return CLASS_NAME.matcher(message).replaceAll("");
  }

  /**
   * Describes a failure that no input should cause, with the place in the code that a bug report
   * needs.
   */
  public static String describeUnexpected(Throwable failure) {
    StackTraceElement[] frames = failure.getStackTrace();
    for (StackTraceElement frame : frames) {
      if (frame.getClassName().contains("imagespec.")) {
        return describe(failure)
            + " (at "
            + frame.getFileName()
            + ":"
            + frame.getLineNumber()
            + ")";
      }
    }
    return describe(failure);
  }

  private static String describeFileFailure(FileSystemException failure) {
    String reason = failure.getReason();
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileSystemLoopException
        || (reason != null && reason.startsWith("Too many levels of symbolic links"))) {
      return "the link " + failure.getFile() + " leads into a loop";
    } else if (reason != null) {
      return reason;
    } else if (failure instanceof NoSuchFileException) {
      return "there is no file or folder " + failure.getFile();
    } else if (failure instanceof NotDirectoryException
        || failure instanceof FileAlreadyExistsException) {
      // Making a folder fails with the second of these if a file has the folder's name.
      return failure.getFile() + " exists, and is not a folder";
    } else if (failure instanceof DirectoryNotEmptyException) {
      return failure.getFile() + " is a folder that is not empty";
    }
    return "the file system refused " + failure.getFile();
  }
}

package org.parikhsmt.cli;

import java.io.EOFException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.modelfile.ModelFileException;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.smtlib.lex.ScriptException;

/** Turns whatever ends a command into one line and an exit status. */
final class Failures {
  static final int ERROR = 1;
  static final int BAD_USAGE = 2;

  private Failures() {}

  static int report(Throwable failure, PrintStream err) {
    Throwable e =
        failure instanceof UncheckedIOException && failure.getCause() instanceof IOException io
            ? io
            : failure;
    // A reader such as head that has seen enough needs no message.
    if (!(e instanceof IOException && "Broken pipe".equals(e.getMessage()))) {
      err.println("parikh: " + message(e));
    }
    if (Boolean.getBoolean("parikh.trace")) {
      failure.printStackTrace(err);
    }
    boolean usage = e instanceof UsageException || e instanceof InvalidPathException;
    return usage || e instanceof IOException ? BAD_USAGE : ERROR;
  }

  private static String message(Throwable e) {
    if (e instanceof UsageException) {
      return e.getMessage() + " (see parikh --help)";
    } else if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    } else if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    } else if (e instanceof ZipException || e instanceof EOFException) {
      return "the gzip input is damaged or cut short";
    } else if (e instanceof LimitReached reached) {
      return switch (reached.limit()) {
        case TIME -> "timeout: no answer within the time limit (see --timeout)";
        case MEMORY -> "memout: no answer within the memory limit (see --memory)";
        case CANCELLED, WORK -> "no answer: " + reached.limit().reason();
      };
    } else if (e instanceof OutOfMemoryError) {
      return "memout: no answer within the memory limit (see --memory)";
    } else if (e instanceof IOException
        || e instanceof InvalidPathException
        || e instanceof Undecided
        || e instanceof ModelFileException
        || e instanceof ScriptException) {
      return String.valueOf(e.getMessage());
    }
    return "internal error: " + e + " (PARIKH_JAVA_OPTS=-Dparikh.trace=true shows where)";
  }
}

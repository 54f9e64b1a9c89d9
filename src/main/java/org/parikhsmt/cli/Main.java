package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.parikhsmt.smtlib.interpret.Product;

/** The entry point of the launchers. */
public final class Main {
  static final String VERSION = Product.NAME + " version " + Product.VERSION;
  static final List<String> SUBCOMMANDS =
      List.of("bench", "count", "explain", "export", "fuzz", "solutions");

  private Main() {}

  public static void main(String[] args) {
    // Output is the same in every locale, and UTF-8, so that symbols come back as they went in.
    Locale.setDefault(Locale.ROOT);
    FileOutputStream stdout = new FileOutputStream(FileDescriptor.out);
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    int status;
    try {
      if (args.length > 0 && SUBCOMMANDS.contains(args[0])) {
        System.setOut(new PrintStream(stdout, true, UTF_8));
        status = Subcommands.run(args);
      } else {
        status = ScriptCommand.run(args, System.in, stdout, System.err);
      }
    } catch (UsageException | IOException | RuntimeException | Error e) {
      status = Failures.report(e, System.err);
    }
    System.exit(status);
  }
}

package org.parikhsmt.cli;

import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs the named commands, whose flags picocli reads. */
final class Subcommands {
  private Subcommands() {}

  /** The first argument is one of {@link Main#SUBCOMMANDS}. */
  static int run(String[] args) {
    String name = args[0];
    CommandLine line = new CommandLine(create(name));
    line.setCommandName("parikh " + name);
    line.getCommandSpec().version(Main.VERSION);
    line.setExpandAtFiles(false);
    line.setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler((e, unused) -> misused(name, e));
    line.setExecutionExceptionHandler((e, unused, parsed) -> Failures.report(e, System.err));
    return line.execute(Arrays.copyOfRange(args, 1, args.length));
  }

  private static int misused(String name, ParameterException e) {
    String message = e.getCause() instanceof UsageException u ? u.getMessage() : e.getMessage();
    System.err.println("parikh: " + message + " (see parikh " + name + " --help)");
    return Failures.BAD_USAGE;
  }

  private static Object create(String name) {
    return switch (name) {
      case "bench" -> new BenchCommand();
      case "count" -> new CountCommand();
      case "explain" -> new ExplainCommand();
      case "export" -> new ExportCommand();
      case "fuzz" -> new FuzzCommand();
      case "solutions" -> new SolutionsCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}

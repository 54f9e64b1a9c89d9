package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.modelfile.ModelFile;
import org.parikhsmt.modelfile.ModelFileException;
import org.parikhsmt.problem.StartingValues;
import org.parikhsmt.report.JsonReport;
import org.parikhsmt.report.Supervision;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.smtlib.lex.Spelling;

/** The command without a name: runs a script, or serves standard input. */
final class ScriptCommand {
  private static final String HELP =
      """
      Usage: parikh [OPTIONS] [FILE]
             parikh COMMAND [--help] ...

      Runs an SMT-LIB 2 script, or solves a model in a .mps or .lp file. With no FILE,
      with - or with -in, it reads standard input and replies to each command as it
      arrives.

      Options:
        --engine E         auto (the default), automaton or reference
        --searches LIST    the automaton searches that may run, or none
                           (default: %s)
        --no-automata      switch every automaton off, to measure what they earn
        --timeout SECONDS  answer unknown when a check takes longer
        --memory MB        answer unknown rather than use more memory
        --seed N           vary the search (default: 0)
        --threads N        use at most N threads (default: 2, or 1 on one processor)
        --model            print a model after each sat
        --proof OUT        write each verdict to OUT, and after unsat its proof
        --minimal-cores    give unsatisfiable cores from which nothing can be left out
        --why              after unsat, give the lines or the rows that conflict
        --progress         log the best value, the bound and the gap on standard error
        --gap G            stop within this fraction of the optimum, such as 0.01 or 1%
        --start FILE       start from the solution in FILE
        --format F         text (the default) or json
        --stats            say on standard error what settled each check
        --version          print the version
        --help             print this text
      The usual flags of Z3 and cvc5 are accepted too.

      Commands:
        count      count the solutions
        solutions  list or sample the solutions, or give their generators
        export     write the standard form, automaton, graph, formula or program
        explain    write an HTML report on how a problem is decided
        fuzz       compare with Z3 on random problems
        bench      run a folder of files beside other solvers

      Exit status: 0 if the script ran, 1 if a command gave an error, 2 for bad usage
      or an unreadable file, 130 after Ctrl-C.
      """;

  private ScriptCommand() {}

  static int run(String[] args, InputStream stdin, OutputStream stdout, Appendable stderr)
      throws UsageException, IOException {
    Arguments arguments = new Arguments(args);
    Writer out = new OutputStreamWriter(stdout, UTF_8);
    if (arguments.help || arguments.version) {
      out.write(arguments.help ? HELP.replace("%s", Arguments.searchNames()) : Main.VERSION + "\n");
      out.flush();
      return 0;
    }
    try (Interruption stop = new Interruption()) {
      Supervision supervision =
          new Supervision(
              arguments.progress, arguments.json, arguments.gap, start(arguments.startFile), stop);
      return arguments.file != null && ModelFile.isModel(arguments.file)
          ? runModel(arguments.file, arguments, supervision, out, stderr)
          : runScript(arguments, supervision, stdin, out, stderr);
    }
  }

  private static StartingValues start(@Nullable String file) throws IOException {
    if (file == null) {
      return StartingValues.NONE;
    }
    try (InputStream in = open(file)) {
      return StartFile.read(file, in);
    }
  }

  private static int runModel(
      String file, Arguments arguments, Supervision supervision, Writer out, Appendable stderr)
      throws UsageException, IOException {
    if (arguments.proofFile != null) {
      throw new UsageException(
          "--proof needs an SMT-LIB script, against which a checker can read the proof");
    }
    try (InputStream in = open(file)) {
      new ModelCommand(
              ProblemFile.model(file, in, stderr), arguments.configuration(), supervision, stderr)
          .run(out);
      return 0;
    } catch (ModelFileException e) {
      if (arguments.json) {
        out.append(JsonReport.of("error", String.valueOf(e.getMessage()))).append('\n').flush();
      }
      throw e;
    }
  }

  private static int runScript(
      Arguments arguments,
      Supervision supervision,
      InputStream stdin,
      Writer out,
      Appendable stderr)
      throws IOException {
    try (InputStream in = arguments.file == null ? stdin : open(arguments.file);
        Writer proofs =
            arguments.proofFile == null ? null : create(arguments.proofFile, arguments.file)) {
      for (String option : arguments.unsupported) {
        stderr.append("parikh: the option ").append(option).append(" is not supported\n");
      }
      Interpreter interpreter =
          new Interpreter(arguments.configuration(), out, stderr, supervision.stop()::isRequested);
      interpreter.supervise(supervision);
      if (proofs != null) {
        interpreter.copyVerdictsTo(proofs);
      }
      interpreter.run(in);
      return interpreter.errors() == 0 ? 0 : 1;
    }
  }

  private static Writer create(String name, @Nullable String input) throws IOException {
    if (input != null) {
      OutputOption.requireDifferent(Path.of(name), Path.of(input));
    }
    return Files.newBufferedWriter(Path.of(name));
  }

  private static InputStream open(String name) throws IOException {
    try {
      return new FileInputStream(name);
    } catch (FileNotFoundException e) {
      File file = new File(name);
      String cause =
          file.isDirectory()
              ? "is a folder"
              : file.exists()
                  ? "permission denied"
                  : "no such file" + Spelling.hint(name, Main.SUBCOMMANDS);
      throw new IOException(name + ": " + cause, e);
    }
  }
}

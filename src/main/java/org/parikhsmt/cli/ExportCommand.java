package org.parikhsmt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.Specimen;
import org.parikhsmt.explain.export.Format;
import org.parikhsmt.explain.graph.Construction;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "export",
    mixinStandardHelpOptions = true,
    description = "Write a script's system of equations, or an object built from it.")
final class ExportCommand implements Callable<Integer> {
  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      converter = FormatName.class,
      description = {
        "standard-form: A x = b, x >= 0 (SMT-LIB)",
        "automaton: its reachable states (DOT)",
        "graph: the solution graph of a model (DOT)",
        "formula: what defines such graphs (SMT-LIB)",
        "promela: the Boolean program, for SPIN",
        "aiger: the same as a circuit (binary AIGER)"
      })
  private Format format = Format.STANDARD_FORM;

  @Option(
      names = "--construction",
      paramLabel = "NAME",
      description = "For the graph: intervals (the default), or the paper's schedule.")
  private Construction construction = Construction.INTERVALS;

  @Mixin private final OutputOption output = new OutputOption();
  @Mixin private final LimitOptions limits = new LimitOptions();

  @Parameters(paramLabel = "FILE", description = ProblemFile.DESCRIPTION)
  private Path file = Path.of("-");

  /** The default converter's message would offer the constants' Java names. */
  static final class FormatName implements ITypeConverter<Format> {
    @Override
    public Format convert(String name) {
      List<Format> formats = List.of(Format.values());
      return formats.stream()
          .filter(format -> format.toString().equals(name))
          .findFirst()
          .orElseThrow(
              () -> new TypeConversionException("'" + name + "' is not one of " + formats));
    }
  }

  @Override
  public Integer call() throws IOException {
    output.requireOtherThan(file);
    Specimen subject;
    try {
      subject = new Specimen(ProblemFile.read(file), limits.budget());
      output.write(format.export(subject, construction));
    } catch (Refusal refusal) {
      System.err.println("parikh: cannot export to " + format + ": " + refusal.reason());
      return Failures.ERROR;
    }
    if (!subject.isConjunction() && !subject.isQuantified()) {
      System.err.println("parikh: " + Specimen.CHOSEN_BY_MODEL);
    }
    return 0;
  }
}

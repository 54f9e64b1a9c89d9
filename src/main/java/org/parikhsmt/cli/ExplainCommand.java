package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.Specimen;
import org.parikhsmt.explain.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    mixinStandardHelpOptions = true,
    description = "Solve a script, and write one HTML page that explains the verdict.")
final class ExplainCommand implements Callable<Integer> {
  @Mixin private final OutputOption output = new OutputOption();
  @Mixin private final LimitOptions limits = new LimitOptions();

  @Parameters(paramLabel = "FILE", description = ProblemFile.DESCRIPTION)
  private Path file = Path.of("-");

  @Override
  public Integer call() throws IOException {
    output.requireOtherThan(file);
    Specimen subject;
    try {
      subject = new Specimen(ProblemFile.read(file), limits.budget());
    } catch (Refusal refusal) {
      System.err.println("parikh: cannot explain: " + refusal.reason());
      return Failures.ERROR;
    }
    String title =
        file.toString().equals("-") ? "standard input" : String.valueOf(file.getFileName());
    output.write(Report.of(title, subject).getBytes(UTF_8));
    return 0;
  }
}

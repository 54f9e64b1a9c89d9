package org.parikhsmt.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.parikhsmt.modelfile.LinearModel;
import org.parikhsmt.modelfile.ModelFile;
import org.parikhsmt.modelfile.ModelProblem;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

/** Reads the file of a command: a script, or a model in the MPS or LP format. */
final class ProblemFile {
  static final String DESCRIPTION =
      "An SMT-LIB script, an .mps or .lp file, or - for standard input.";

  private ProblemFile() {}

  static Problem read(Path file) throws IOException {
    if (file.toString().equals("-")) {
      return ScriptReader.read(System.in);
    } else if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (!ModelFile.isModel(file.toString())) {
        return ScriptReader.read(in);
      }
      ModelProblem model = model(file.toString(), in, System.err);
      return model.stack.snapshot(model.variables());
    }
  }

  static ModelProblem model(String name, InputStream in, Appendable notes) throws IOException {
    LinearModel model = ModelFile.read(name, in);
    for (String note : model.notes) {
      notes.append("parikh: ").append(note).append('\n');
    }
    return new ModelProblem(model);
  }
}

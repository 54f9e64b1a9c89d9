package org.parikhsmt.fuzz.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The commands of a script that bear on its verdicts. */
public record CommandList(List<Sexp> commands) {
  private static final Set<String> SILENT = Set.of("echo", "set-info", "set-option");

  /** Reads a script, less its inquiries and options; or throws {@link SexpReader.Malformed}. */
  public static CommandList parse(String text) {
    List<Sexp> kept = new ArrayList<>();
    for (Sexp command : SexpReader.read(text)) {
      String head = command.head();
      if (head.equals("exit")) {
        break;
      }
      if (sets(command, ":global-declarations")
          || sets(command, ":opt.priority")
          || !(head.startsWith("get-") || SILENT.contains(head))) {
        kept.add(command);
      }
    }
    return new CommandList(kept);
  }

  static boolean sets(Sexp command, String option) {
    return command.head().equals("set-option") && command.get(1).symbol().equals(option);
  }

  public static boolean isCheck(Sexp command) {
    return command.head().equals("check-sat") || command.head().equals("check-sat-assuming");
  }

  /** "Int" or "Bool" if the command declares a constant of that sort; otherwise something else. */
  public static String declaredSort(Sexp command) {
    if (command.head().equals("declare-fun") && command.get(2).size() == 0) {
      return command.get(3).symbol();
    }
    return command.head().equals("declare-const") ? command.get(2).symbol() : "";
  }

  /** The parameters that a definition of a declared symbol would have. */
  static List<Sexp> parameters(Sexp declaration) {
    List<Sexp> parameters = new ArrayList<>();
    for (Sexp sort : declaration.get(declaration.head().equals("declare-fun") ? 2 : 3).items()) {
      parameters.add(Sexp.call("x!" + parameters.size(), sort));
    }
    return parameters;
  }

  /** What each check asks, in order. */
  public List<Check> queries() {
    CommandStack scopes = new CommandStack();
    List<Check> queries = new ArrayList<>();
    for (Sexp command : commands) {
      if (isCheck(command)) {
        queries.add(scopes.query(command.get(1).items()));
      } else {
        scopes.apply(command);
      }
    }
    return queries;
  }

  /** The number of {@code assert} commands. */
  public long assertions() {
    return commands.stream().filter(command -> command.head().equals("assert")).count();
  }

  /** The script, one command a line. */
  public String text() {
    StringBuilder text = new StringBuilder();
    commands.forEach(command -> text.append(command).append('\n'));
    return text.toString();
  }
}

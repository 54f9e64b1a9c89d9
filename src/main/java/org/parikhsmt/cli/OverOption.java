package org.parikhsmt.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.count.Unanswerable;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;
import picocli.CommandLine.Option;

/** The choice of the constants that make up a solution. */
final class OverOption {
  @Option(
      names = "--over",
      paramLabel = "NAME",
      split = ",",
      description = "Take the distinct values of these constants alone.")
  private List<String> names = new ArrayList<>();

  boolean isGiven() {
    return !names.isEmpty();
  }

  /** Those that were named, in that order; by default all. */
  List<Expr> constants(Problem problem) throws UsageException {
    Map<String, Expr> declared = new LinkedHashMap<>();
    problem.countable().forEach(constant -> declared.putIfAbsent(constant.name(), constant));
    Set<Expr> used =
        new HashSet<>(
            isGiven()
                ? List.of()
                : Walk.variables(
                    problem.formulas().stream()
                        .filter(formula -> formula.contains(Trait.REAL))
                        .toList()));
    for (Expr symbol : problem.symbols()) {
      if (symbol.isReal() && used.contains(symbol)) {
        throw Unanswerable.real(Text.name(symbol.name()));
      }
    }
    Set<Expr> chosen = new LinkedHashSet<>();
    for (String given : names) {
      String name =
          declared.containsKey(given) ? given : given.strip().replaceFirst("^\\|(.*)\\|$", "$1");
      if (!declared.containsKey(name)) {
        throw new UsageException(
            "--over names "
                + Text.name(name)
                + ", which is no declared Int or Bool constant"
                + Spelling.hint(name, declared.keySet()));
      }
      chosen.add(declared.get(name));
    }
    return isGiven() ? List.copyOf(chosen) : problem.countable();
  }
}

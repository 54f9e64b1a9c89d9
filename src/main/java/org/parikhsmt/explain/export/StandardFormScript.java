package org.parikhsmt.explain.export;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.explain.Wording;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Presolve;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.term.Printer;

/** A presolved system as an SMT-LIB script of the shape {@code A x = b, x >= 0}. */
final class StandardFormScript {
  private StandardFormScript() {}

  static String of(LinearSystem system, List<String> comments, Budget budget) {
    StringBuilder out = new StringBuilder();
    comments.forEach(line -> out.append("; ").append(line).append('\n'));
    EquationSystem equations;
    if (Presolve.run(system, budget) instanceof Presolve.Reduced reduced) {
      equations = StandardForm.of(reduced.system()).equations().withoutUpperBounds();
      out.append("; A x = b, x >= 0 after presolve: ");
      out.append(Wording.count(equations.rows().size(), "row")).append(", ");
      out.append(Wording.count(equations.columns(), "column")).append(".\n");
    } else {
      equations = EquationSystem.of(0, new long[][] {{}}, 1);
      out.append("; Presolve found a contradiction.\n");
    }
    out.append("(set-logic QF_LIA)\n");
    for (int i = 1; i <= equations.columns(); i++) {
      out.append("(declare-fun x").append(i).append(" () Int)\n");
    }
    for (int i = 1; i <= equations.columns(); i++) {
      out.append("(assert (>= x").append(i).append(" 0))\n");
    }
    for (int j = 0; j < equations.rows().size(); j++) {
      budget.spend(100L * equations.rows().get(j).size());
      out.append("(assert (= ");
      append(equations.rows().get(j), out);
      out.append(' ').append(Printer.number(equations.rightSide().get(j))).append("))\n");
    }
    return out.append("(check-sat)\n").toString();
  }

  private static void append(LinearForm row, StringBuilder out) {
    out.append(row.size() == 0 ? "0" : row.size() > 1 ? "(+ " : "");
    for (int t = 0; t < row.size(); t++) {
      String variable = "x" + (row.variableAt(t) + 1);
      BigInteger coefficient = row.coefficientAt(t);
      out.append(t == 0 ? "" : " ");
      out.append(
          coefficient.equals(BigInteger.ONE)
              ? variable
              : "(* " + Printer.number(coefficient) + " " + variable + ")");
    }
    out.append(row.size() > 1 ? ")" : "");
  }
}

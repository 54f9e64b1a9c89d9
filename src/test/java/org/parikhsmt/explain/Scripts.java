package org.parikhsmt.explain;

import java.math.BigInteger;
import java.util.Random;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.term.Printer;

/** Scripts for the tests of the exports and the report. */
public final class Scripts {
  /** Example 1 of the paper, with one value fixed so that there is one model. */
  public static final String PAPER =
      """
      (declare-const x Int) (declare-const y Int) (declare-const z Int)
      (assert (and (>= x 0) (>= y 0) (>= z 0)))
      (assert (= (+ (* (- 2) x) (* 3 y) z) 0))
      (assert (= (+ x (* (- 2) y) z) 0))
      (assert (= (+ x y) 8))
      """;

  /** Its symbols would end a string, a comment, an element or a line if they were copied. */
  public static final String AWKWARD =
      """
      (declare-const |"a" <b>'s</b> &lt; {}| Int)
      (declare-const |*/ /* ??/
      (assert false) #error %s| Int)
      (assert (! (= (+ |"a" <b>'s</b> &lt; {}| |*/ /* ??/
      (assert false) #error %s|) 2) :named |<b>name|))
      (assert (>= |"a" <b>'s</b> &lt; {}| 0))
      (assert (>= |*/ /* ??/
      (assert false) #error %s| 0))
      """;

  /** Makes both variables of {@link #AWKWARD} 1. */
  public static final String HALVES = "(assert (= |\"a\" <b>'s</b> &lt; {}| 1))";

  private Scripts() {}

  public static Specimen subject(String script) {
    return new Specimen(ScriptReader.parse(script), Budget.unlimited());
  }

  /** A conjunction over x0, x1, ... with every kind of bound and relation. */
  public static String conjunction(Random random, int variables, int constraints, int coefficient) {
    StringBuilder script = new StringBuilder();
    for (int v = 0; v < variables; v++) {
      script.append("(declare-const x" + v + " Int)\n");
      int kind = random.nextInt(8);
      script.append(kind < 6 ? "(assert (>= x" + v + " " + number(random, 1) + "))\n" : "");
      script.append(kind == 5 || kind == 6 ? "(assert (< x" + v + " 3))\n" : "");
    }
    for (int c = 0; c < constraints; c++) {
      StringBuilder sum = new StringBuilder("(+ 0");
      for (int v = 0; v < variables; v++) {
        sum.append(" (* " + number(random, coefficient) + " x" + v + ")");
      }
      String relation = new String[] {"=", "=", "=", "<=", ">"}[random.nextInt(5)];
      script.append("(assert (" + relation + " " + sum + ") " + number(random, 5) + "))\n");
    }
    return script.toString();
  }

  private static String number(Random random, int size) {
    return Printer.number(BigInteger.valueOf(random.nextInt(-size, size + 1)));
  }
}

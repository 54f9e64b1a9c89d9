package org.parikhsmt.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

/** Short ways to write problems and to look at their solutions. */
final class Scripts {
  private Scripts() {}

  static SolutionSet set(String script) {
    return set(script, Budget.unlimited());
  }

  static SolutionSet set(String script, Budget budget) {
    Problem problem = ScriptReader.parse(script);
    return new SolutionSet(problem.constants(), problem.formulas(), budget);
  }

  /** Declares the names, which are Boolean if they begin with p, and asserts the formulas. */
  static String script(String names, String... formulas) {
    StringBuilder script = new StringBuilder();
    for (String name : names.split(" ", -1)) {
      if (!name.isEmpty()) {
        script.append("(declare-const " + name + (name.startsWith("p") ? " Bool)" : " Int)"));
      }
    }
    for (String formula : formulas) {
      script.append("(assert " + formula + ")\n");
    }
    return script.toString();
  }

  /** The texts for 0 to n - 1, with spaces between. */
  static String each(int n, IntFunction<String> text) {
    return IntStream.range(0, n).mapToObj(text).collect(Collectors.joining(" "));
  }

  static String names(String prefix, int n) {
    return each(n, i -> prefix + i);
  }

  static String all(int n, IntFunction<String> formula) {
    return "(and true " + each(n, formula) + ")";
  }

  static String number(long value) {
    return value < 0 ? "(- " + -value + ")" : Long.toString(value);
  }

  /** Square tables of natural numbers whose rows and columns all have one sum. */
  static String semiMagic(int n, Object sum) {
    return script(
        names("x", n * n),
        all(n * n, i -> "(>= x" + i + " 0)"),
        all(n, i -> "(= (+ " + each(n, j -> "x" + (i * n + j)) + ") " + sum + ")"),
        all(n, j -> "(= (+ " + each(n, i -> "x" + (i * n + j)) + ") " + sum + ")"));
  }

  static List<BigInteger> vector(long... values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toList();
  }

  static <T> List<T> take(Iterator<T> items, int limit) {
    List<T> taken = new ArrayList<>();
    while (taken.size() < limit && items.hasNext()) {
      taken.add(items.next());
    }
    return taken;
  }

  static BigInteger binomial(BigInteger n, int k) {
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < k; i++) {
      product =
          product.multiply(n.subtract(BigInteger.valueOf(i))).divide(BigInteger.valueOf(i + 1));
    }
    return product;
  }
}

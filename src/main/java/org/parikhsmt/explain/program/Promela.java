package org.parikhsmt.explain.program;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.explain.program.BooleanProgram.Update;

/**
 * Writes a {@link BooleanProgram} for SPIN: the assertion fails exactly when the system is
 * feasible.
 *
 * <p>Promela's integers have 32 bits and wrap silently. So a guard compares with a constant before
 * anything is added, and a counter that can reach a billion is an array of digits in that base, the
 * least first, of which only the last has a sign.
 */
public final class Promela {
  private static final BigInteger BASE = BigInteger.TEN.pow(9);

  private final BooleanProgram program;
  private final int[] lengths;
  private final StringBuilder out = new StringBuilder();

  private Promela(BooleanProgram program) {
    this.program = program;
    lengths = program.bounds().stream().mapToInt(b -> (b.toString().length() + 8) / 9).toArray();
  }

  /** The source text, headed by the given comment lines. */
  public static String of(BooleanProgram program, List<String> comments) {
    return new Promela(program).write(comments);
  }

  private String write(List<String> comments) {
    out.append("/* The assertion fails exactly when this system has a solution. */\n");
    comments.forEach(line -> out.append("/* ").append(inert(line)).append(" */\n"));
    out.append("\nbit done; /* the letter b has been read */\n");
    List<String> accepting = new ArrayList<>(List.of("done"));
    for (int row = 0; row < lengths.length; row++) {
      String size = lengths[row] == 1 ? ";" : "[" + lengths[row] + "]; /* digits in base 10^9 */";
      out.append("int r").append(row + 1).append(size).append('\n');
      for (int k = 0; k < lengths[row]; k++) {
        accepting.add(digit(row, k) + " == 0");
      }
    }
    out.append("\nactive proctype automaton() {\nend:\n  do\n");
    out.append("  :: ").append(String.join(" && ", accepting)).append(" -> assert(false)\n");
    for (int letter = 0; letter < program.letters().size(); letter++) {
      // A zero column changes nothing, and SPIN rejects an unconditional self-loop.
      if (letter == 0 || !program.letters().get(letter).isEmpty()) {
        option(letter);
      }
    }
    return out.append("  od\n}\n").toString();
  }

  private void option(int letter) {
    List<String> guards = new ArrayList<>();
    List<String> statements = new ArrayList<>();
    if (letter == 0) {
      guards.add("!done");
      statements.add("done = 1");
    }
    for (Update update : program.letters().get(letter)) {
      BigInteger bound = program.bounds().get(update.row());
      boolean up = update.amount().signum() > 0;
      BigInteger limit = (up ? bound : bound.negate()).subtract(update.amount());
      guards.add(compare(update.row(), up ? "<" : ">", limit));
      add(update, statements);
    }
    statements.add("printf(\"" + (letter == 0 ? "b" : "column " + letter) + "\\n\")");
    out.append("  :: d_step { ").append(String.join(" && ", guards)).append(" ->\n       ");
    out.append(String.join("; ", statements)).append(" }\n");
  }

  /** The counter is equal to the limit or on that side of it. */
  private String compare(int row, String side, BigInteger limit) {
    List<BigInteger> digits = digits(row, limit);
    StringBuilder test = new StringBuilder();
    for (int k = digits.size() - 1; k > 0; k--) {
      test.append(
          "(%1$s %2$s %3$s || %1$s == %3$s && ".formatted(digit(row, k), side, digits.get(k)));
    }
    return test + digit(row, 0) + " " + side + "= " + digits.get(0) + ")".repeat(digits.size() - 1);
  }

  private void add(Update update, List<String> statements) {
    int row = update.row();
    List<BigInteger> digits = digits(row, update.amount());
    for (int k = 0; k < digits.size(); k++) {
      BigInteger amount = digits.get(k);
      String sum = digit(row, k) + (amount.compareTo(ZERO) < 0 ? " - " : " + ") + amount.abs();
      if (k == 0) {
        statements.add(digit(row, k) + " = " + sum);
      } else {
        String below = digit(row, k - 1);
        statements.add(digit(row, k) + " = " + sum + " + " + below + " / " + BASE);
        statements.add(below + " = " + below + " % " + BASE);
      }
    }
  }

  private List<BigInteger> digits(int row, BigInteger value) {
    List<BigInteger> digits = new ArrayList<>();
    BigInteger rest = value;
    while (digits.size() < lengths[row] - 1) {
      BigInteger digit = rest.mod(BASE);
      digits.add(digit);
      rest = rest.subtract(digit).divide(BASE);
    }
    digits.add(rest);
    return digits;
  }

  private String digit(int row, int k) {
    return "r" + (row + 1) + (lengths[row] == 1 ? "" : "[" + k + "]");
  }

  /** A line that cannot end its comment, open another, or form a trigraph for the preprocessor. */
  private static String inert(String line) {
    return line.replace("*/", "*\\/").replace("/*", "/\\*").replace("??", "?\\?");
  }
}

package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Prints terms as SMT-LIB, in space linear in their DAG. */
public final class Printer {
  private static final Set<String> RESERVED =
      Set.of(
          ("! _ as BINARY DECIMAL exists forall HEXADECIMAL let match NUMERAL par STRING assert"
                  + " check-sat check-sat-assuming declare-const declare-datatype"
                  + " declare-datatypes declare-fun declare-sort define-fun define-fun-rec"
                  + " define-funs-rec define-sort echo exit get-assertions get-assignment get-info"
                  + " get-model get-option get-proof get-unsat-assumptions get-unsat-core"
                  + " get-value pop push reset reset-assertions set-info set-logic set-option")
              .split(" ", -1));

  private Printer() {}

  /** The name, between bars if it needs them. */
  public static String symbol(String name) {
    boolean simple = !name.isEmpty() && !Character.isDigit(name.charAt(0));
    for (int i = 0; simple && i < name.length(); i++) {
      char c = name.charAt(i);
      simple = c < 128 && (Character.isLetterOrDigit(c) || "~!@$%^&*_-+=<>.?/".indexOf(c) >= 0);
    }
    return simple && !RESERVED.contains(name) ? name : "|" + name + "|";
  }

  public static String number(BigInteger value) {
    return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
  }

  /** A fraction with a positive denominator, in lowest terms, as Z3 writes a Real. */
  public static String real(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    String size = numerator.abs().divide(common) + ".0";
    if (!common.equals(denominator)) {
      size = "(/ " + size + " " + denominator.divide(common) + ".0)";
    }
    return numerator.signum() < 0 ? "(- " + size + ")" : size;
  }

  /** A value as an {@link Evaluator} gives it. */
  public static String value(Sort sort, BigInteger value) {
    return sort == Sort.INT ? number(value) : String.valueOf(value.signum() != 0);
  }

  public static String declaration(Expr symbol) {
    return "(declare-fun " + symbol + " " + signature(symbol) + ")";
  }

  /** What follows the name of a variable or function in its {@code declare-fun}. */
  public static String signature(Expr symbol) {
    StringJoiner text = new StringJoiner(" ", "(", ") " + symbol.type());
    for (Type parameter : symbol.parameters()) {
      text.add(parameter.toString());
    }
    return text.toString();
  }

  /** The term on one line, with a {@code let} for each compound subterm that occurs twice. */
  public static String term(Expr root) {
    List<Expr> subterms = Walk.subterms(List.of(root));
    Set<String> taken = new HashSet<>();
    Set<Expr> used = new HashSet<>();
    Set<Expr> shared = new HashSet<>();
    for (Expr e : subterms) {
      if (e.op() == Op.VARIABLE || e.op() == Op.FUNCTION) {
        taken.add(e.name());
      }
      for (Expr arg : e.args) {
        if (arg.arity() > 0 && !used.add(arg)) {
          shared.add(arg);
        }
      }
    }
    StringBuilder out = new StringBuilder();
    Map<Expr, String> names = new HashMap<>();
    int serial = 0;
    for (Expr e : subterms) {
      if (shared.contains(e)) {
        String name;
        do {
          name = "?t" + serial++;
        } while (taken.contains(name));
        out.append("(let ((").append(name).append(' ');
        append(out, e, names);
        out.append(")) ");
        names.put(e, name);
      }
    }
    append(out, root, names);
    return out.append(")".repeat(names.size())).toString();
  }

  private static void append(StringBuilder out, Expr root, Map<Expr, String> names) {
    Deque<Object> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Object item = pending.pop();
      if (!(item instanceof Expr e)) {
        out.append(item);
      } else if (names.containsKey(e)) {
        out.append(names.get(e));
      } else if (e.arity() == 0) {
        out.append(
            e.isNumber()
                ? number(e.number())
                : e.op().symbol().isEmpty() ? symbol(e.name()) : e.op().symbol());
      } else {
        out.append('(').append(e.op().symbol());
        pending.push(")");
        for (int i = e.arity() - 1; i >= 0; i--) {
          pending.push(e.arg(i));
          pending.push(i == 0 && e.op() == Op.APPLY ? "" : " ");
        }
      }
    }
  }
}

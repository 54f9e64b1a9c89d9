package org.parikhsmt.proof.dag;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * A term exactly as it was written, less its {@code let}s, which is how a proof must quote it. An
 * {@link Expr} will not do, as it is simplified when it is made.
 *
 * <p>In a table of {@link Phrases}, equal phrases are one object, and a formula has two literals:
 * {@link #literal} says that it holds, and that number plus one that it does not.
 */
public final class Phrase {
  private static final Head NUMERAL = new Head.Builtin(Op.NUMBER);

  public final Head head;
  public final List<Phrase> args;
  public final Sort sort;
  final @Nullable BigInteger value;

  /** Its place in its table, if it is in one. */
  int id = -1;

  private Phrase(Head head, List<Phrase> args, @Nullable BigInteger value) {
    this.head = head;
    this.args = args;
    this.value = value;
    if (head instanceof Head.Declared declared) {
      sort = declared.sort();
    } else if (head instanceof Head.Defined defined) {
      sort = defined.body().sort;
    } else if (head instanceof Head.Annotated || op() == Op.ITE) {
      sort = args.get(args.size() - 1).sort;
    } else {
      sort =
          switch (op()) {
            case NUMBER, ADD, SUB, MUL, DIV, MOD, ABS -> Sort.INT;
            default -> Sort.BOOL;
          };
    }
  }

  public static Phrase of(BigInteger number) {
    return new Phrase(NUMERAL, List.of(), number);
  }

  /** Like the checker, this takes the negation of a positive numeral for a number. */
  public static Phrase of(Head head, List<Phrase> args) {
    Phrase phrase = new Phrase(head, args, null);
    return phrase.op() == Op.SUB
            && args.size() == 1
            && args.get(0).op() == Op.NUMBER
            && args.get(0).number().signum() > 0
        ? of(args.get(0).number().negate())
        : phrase;
  }

  /** Names the theory of a term that proofs know nothing of; null if there is none. */
  public static @Nullable String foreignTheory(Expr e) {
    return e.contains(Trait.ARRAY)
        ? "arrays"
        : e.contains(Trait.ENUMERATION)
            ? "enumerations"
            : e.contains(Trait.WORD) ? "bit-vectors" : null;
  }

  /** The formulas as they are printed. */
  public static List<Phrase> of(List<Expr> formulas) {
    Map<Expr, Phrase> images = new HashMap<>();
    for (Expr e : Walk.subterms(formulas)) {
      String theory = e.isReal() ? "the sort Real" : foreignTheory(e);
      if (theory != null) {
        throw new Unprovable("a formula uses " + theory + ", for which proofs have no rule");
      } else if (e.op() == Op.EXTENSION || e.op() == Op.CONSTANT || e.contains(Trait.NON_LINEAR)) {
        throw new Unprovable(
            "a formula uses '" + Printer.head(e) + "' in a way for which proofs have no rule");
      }
      Expr symbol = e.op() == Op.APPLY ? e.arg(0) : e;
      Head head =
          symbol.op() == Op.VARIABLE || symbol.op() == Op.FUNCTION
              ? new Head.Declared(symbol.name(), symbol.sort())
              : new Head.Builtin(e.op() == Op.NEG ? Op.SUB : e.op());
      images.put(
          e,
          e.isNumber()
              ? of(e.number())
              : of(
                  head,
                  e.operands().stream().map(arg -> requireNonNull(images.get(arg))).toList()));
    }
    return formulas.stream().map(formula -> requireNonNull(images.get(formula))).toList();
  }

  /**
   * {@link Op#APPLY} for a declared symbol, and {@link Op#FUNCTION} for any other that is not built
   * in.
   */
  public Op op() {
    return head instanceof Head.Builtin builtin
        ? builtin.op()
        : head instanceof Head.Declared ? Op.APPLY : Op.FUNCTION;
  }

  public Phrase arg(int index) {
    return args.get(index);
  }

  public BigInteger number() {
    return requireNonNull(value);
  }

  public boolean isFormula() {
    return sort.equals(Sort.BOOL);
  }

  public boolean isInteger() {
    return sort.equals(Sort.INT);
  }

  public int literal() {
    return 2 * id;
  }
}

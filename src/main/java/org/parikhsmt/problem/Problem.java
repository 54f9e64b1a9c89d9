package org.parikhsmt.problem;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.optimise.Objectives;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * A problem at one moment, whichever front end stated it.
 *
 * @param exprs the table that made the terms
 * @param symbols the declared constants and functions, in order
 * @param assertions those in force, oldest first
 * @param objectives the objectives, as they were written
 */
public record Problem(
    Exprs exprs,
    List<Expr> symbols,
    List<Assertion> assertions,
    List<Objectives.Entry> objectives) {

  /**
   * An asserted formula.
   *
   * @param written the formula as it was given
   * @param formula the same, lowered
   * @param name what {@code :named} has called it
   * @param line the line of its command; 0 if it has none
   */
  public record Assertion(Expr written, Expr formula, @Nullable String name, long line) {}

  /**
   * The symbols to which a solution gives values: those of {@link #constants}, and those of
   * enumerations and bit-vectors.
   */
  public List<Expr> countable() {
    return symbols.stream()
        .filter(
            symbol ->
                symbol.op() == Op.VARIABLE
                    && (symbol.isCore() || symbol.sort().isEnumeration() || symbol.isWord()))
        .toList();
  }

  /** The symbols that are constants of sort Int or Bool. */
  public List<Expr> constants() {
    List<Expr> constants = new ArrayList<>(symbols);
    constants.removeIf(symbol -> symbol.op() != Op.VARIABLE || !symbol.isCore());
    return constants;
  }

  /** The lowered formulas of the assertions. */
  public List<Expr> formulas() {
    List<Expr> formulas = new ArrayList<>();
    for (Assertion assertion : assertions) {
      formulas.add(assertion.formula());
    }
    return formulas;
  }
}

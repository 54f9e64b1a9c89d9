package org.parikhsmt;

import java.util.List;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.quantify.QuantifierElimination;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;

/** A formula: a term that is true or false. */
public final class BoolTerm extends Term {
  BoolTerm(Terms owner, Expr expr) {
    super(owner, expr);
  }

  /**
   * Negates.
   *
   * @return the formula that holds when this one does not
   */
  public BoolTerm not() {
    return (BoolTerm) owner.make(Op.NOT, this);
  }

  /**
   * Forms a conjunction.
   *
   * @param other the second formula
   * @return the formula that holds when both do
   */
  public BoolTerm and(BoolTerm other) {
    return (BoolTerm) owner.make(Op.AND, this, other);
  }

  /**
   * Forms a disjunction.
   *
   * @param other the second formula
   * @return the formula that holds when at least one does
   */
  public BoolTerm or(BoolTerm other) {
    return (BoolTerm) owner.make(Op.OR, this, other);
  }

  /**
   * Forms an exclusive or.
   *
   * @param other the second formula
   * @return the formula that holds when exactly one does
   */
  public BoolTerm xor(BoolTerm other) {
    return (BoolTerm) owner.make(Op.XOR, this, other);
  }

  /**
   * Forms an implication.
   *
   * @param other the second formula
   * @return the formula that holds unless this one does and the other does not
   */
  public BoolTerm implies(BoolTerm other) {
    return (BoolTerm) owner.make(Op.IMPLIES, this, other);
  }

  /**
   * Forms an equivalence.
   *
   * @param other the second formula
   * @return the formula that holds when both do or neither does
   */
  public BoolTerm iff(BoolTerm other) {
    return (BoolTerm) owner.make(Op.EQ, this, other);
  }

  /**
   * Chooses between two integers.
   *
   * @param then the value if this formula holds
   * @param otherwise the value if it does not
   * @return {@code this ? then : otherwise}
   */
  public IntTerm ite(IntTerm then, IntTerm otherwise) {
    return (IntTerm) owner.make(Op.ITE, this, then, otherwise);
  }

  /**
   * Chooses between two formulas.
   *
   * @param then the value if this formula holds
   * @param otherwise the value if it does not
   * @return {@code this ? then : otherwise}
   */
  public BoolTerm ite(BoolTerm then, BoolTerm otherwise) {
    return (BoolTerm) owner.make(Op.ITE, this, then, otherwise);
  }

  /**
   * Eliminates the quantifiers, with the default options.
   *
   * @return an equivalent formula without any
   * @throws NoAnswerException like {@link #withoutQuantifiers(SolverOptions)}
   */
  public BoolTerm withoutQuantifiers() {
    return withoutQuantifiers(SolverOptions.defaults());
  }

  /**
   * Eliminates the quantifiers.
   *
   * @param options the engine and the limits
   * @return an equivalent, simplified formula without any
   * @throws NoAnswerException at a limit; or if a product of unknowns, a function or a declared
   *     sort depends on a quantified variable
   */
  public BoolTerm withoutQuantifiers(SolverOptions options) {
    synchronized (owner.exprs) {
      Workshop shop = options.workshop(owner.exprs);
      return new BoolTerm(
          owner,
          NoAnswerException.guarded(
              () ->
                  QuantifierElimination.simplified(
                      shop, new Lowering(owner.exprs).value(expr).term())));
    }
  }

  /**
   * Writes the formula for another solver.
   *
   * @return an SMT-LIB declaration of each variable, one a line, and then one {@code assert}
   */
  public String toSmtLib() {
    return Printer.declarations(List.of(expr)) + "(assert " + this + ")";
  }
}

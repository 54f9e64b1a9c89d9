package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.BoundsInForce;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.tuning.Tuning;

/**
 * Numbers the variables of the atoms {@code sum <= number}, and offers each atom to a list of
 * {@link AtomOwner}s. The last owner must take whatever is left.
 */
public final class TheoryAtoms {
  private final List<AtomOwner> owners = new ArrayList<>();
  private final ToIntFunction<Sort> newVariable;
  private final Tuning tuning;

  /** Takes back what the encoder and the owners did in a scope. */
  public final UndoLog log = new UndoLog();

  private final BoundsInForce bounds = new BoundsInForce(log);
  private final Map<Expr, Affine> variables = new HashMap<>();
  private final Map<Integer, Expr> leaves = new HashMap<>();
  private final Map<Expr, LinearForm> sums = new HashMap<>();
  private final Shape shape = new Shape();

  /** The function gives the number of each new variable. */
  public TheoryAtoms(ToIntFunction<Sort> newVariable, Tuning tuning) {
    this.newVariable = newVariable;
    this.tuning = tuning;
  }

  /** The owner is asked after those that were added before it. */
  public void addOwner(AtomOwner owner) {
    owners.add(owner);
  }

  /** Starts on a query. */
  public void begin(Query query) {
    for (AtomOwner owner : owners) {
      owner.begin(query);
    }
  }

  /** Whether some owner {@linkplain AtomOwner#isOutgrown cannot go on}. */
  public boolean isOutgrown() {
    for (AtomOwner owner : owners) {
      if (owner.isOutgrown()) {
        return true;
      }
    }
    return false;
  }

  public boolean isReal(int variable) {
    return requireNonNull(leaves.get(variable)).isReal();
  }

  public Shape shape() {
    return shape;
  }

  /** The range that the facts in force state for a variable. */
  public Range rangeOf(int variable, Budget budget) {
    return bounds.get(budget).of(requireNonNull(leaves.get(variable)));
  }

  /**
   * Asks for models in which these variables differ, where that costs nothing.
   *
   * @return false if that changes nothing, as all have been asked for before
   */
  public boolean spread(List<Expr> some) {
    boolean any = false;
    for (Expr leaf : some) {
      Affine known = variables.get(leaf);
      AtomOwner.Spreading answer = AtomOwner.Spreading.NOT_MINE;
      for (int i = 0; known != null && answer == AtomOwner.Spreading.NOT_MINE; i++) {
        answer = owners.get(i).spread(known.form().variableAt(0));
      }
      any |= answer == AtomOwner.Spreading.STARTED;
    }
    return any;
  }

  /** Shows a goal's {@code distinct}s to the owners, before any of its atoms. */
  void declare(Goal goal, Budget budget) {
    bounds.add(goal.facts());
    for (Expr distinct : goal.distincts()) {
      int[] members = members(distinct);
      owners.forEach(owner -> owner.expectDistinct(members, budget));
    }
  }

  /** Shows an atom to the owners. */
  void declare(Expr atom, Budget budget) {
    LinearForm form = sums.get(atom.arg(0));
    if (form == null) {
      form = RealSum.of(atom.arg(0), null, this::variable, budget).numerator().form();
      log.put(sums, atom.arg(0), form);
    }
    if (atom.arg(0).isInt()) {
      shape.note(form, atom.arg(1).number(), tuning);
    }
    for (AtomOwner owner : owners) {
      owner.expect(form, atom.arg(1).number());
    }
  }

  private Affine variable(Expr leaf) {
    assert leaf.op() == Op.VARIABLE : leaf + " has not been rewritten";
    Affine variable = variables.get(leaf);
    if (variable == null) {
      variable = Affine.variable(newVariable.applyAsInt(leaf.sort()));
      log.put(variables, leaf, variable);
      log.put(leaves, variable.form().variableAt(0), leaf);
    }
    return variable;
  }

  /** The literal of a declared atom, whose sum has coprime coefficients and no constant. */
  int literal(Expr atom, Budget budget) {
    LinearForm form = requireNonNull(sums.get(atom.arg(0)));
    BigInteger bound = atom.arg(1).number();
    if (atom.arg(0).isReal()) {
      return form.coefficientAt(0).signum() > 0
          ? atMost(form, Int.of(bound))
          : atMost(form.negate(), Int.of(bound.negate()).minus(Int.DELTA)) ^ 1;
    }
    return form.coefficientAt(0).signum() > 0
        ? atMost(form, bound, budget)
        : atMost(form.negate(), bound.negate().subtract(ONE), budget) ^ 1;
  }

  private int atMost(LinearForm form, Int bound) {
    int literal = -1;
    for (int i = 0; literal < 0; i++) {
      literal = owners.get(i).claimReal(form, bound);
    }
    return literal;
  }

  private int atMost(LinearForm form, BigInteger bound, Budget budget) {
    int literal = -1;
    for (int i = 0; literal < 0; i++) {
      literal = owners.get(i).claim(form, bound, budget);
    }
    return literal;
  }

  /** An owner's literal for {@code x = number}, if the two atoms say just that; otherwise -1. */
  int equality(Expr atMost, Expr below) {
    Affine variable = atMost.arg(0).equals(below.arg(0)) ? variables.get(atMost.arg(0)) : null;
    BigInteger value = atMost.arg(1).number();
    int literal = -1;
    if (variable != null && below.arg(1).number().add(ONE).equals(value)) {
      for (int i = 0; literal < 0 && i < owners.size(); i++) {
        literal = owners.get(i).equality(variable.form().variableAt(0), value);
      }
    }
    return literal;
  }

  /** Declares that the clauses rely on what a literal of an atom says. */
  void want(int literal) {
    for (AtomOwner owner : owners) {
      if (owner.want(literal)) {
        return;
      }
    }
  }

  /** The variables of a guarded {@code distinct}, each of whose terms is one plus a number. */
  private int[] members(Expr distinct) {
    return distinct.arg(1).args().stream()
        .mapToInt(term -> variable(term.arity() == 0 ? term : term.arg(0)).form().variableAt(0))
        .toArray();
  }

  void addDistinct(Expr distinct, int guard, Budget budget) {
    int[] members = members(distinct);
    BigInteger[] offsets =
        distinct.arg(1).args().stream()
            .map(term -> term.arity() == 0 ? ZERO : term.arg(1).number())
            .toArray(BigInteger[]::new);
    for (AtomOwner owner : owners) {
      if (owner.claimDistinct(members, offsets, guard, budget)) {
        return;
      }
    }
  }

  void addValues(Map<Expr, BigInteger> model) {
    for (Map.Entry<Integer, Expr> leaf : leaves.entrySet()) {
      BigInteger value = null;
      for (int i = 0; value == null; i++) {
        value = owners.get(i).valueOf(leaf.getKey());
      }
      model.put(leaf.getValue(), value);
    }
  }
}

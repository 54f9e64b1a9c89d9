package org.parikhsmt.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/**
 * Evaluates terms of any sort in one model, remembering the value of every subterm. It throws
 * {@link Unsupported} where neither the standard nor the model gives a term a value.
 */
public final class Evaluator {
  /** Decides quantified formulas in the model, which no walk over a term can. */
  public interface Decider {
    /**
     * Whether the formula holds. Null says that the model holds a witness for its variables, so
     * that its body can be evaluated in its place.
     */
    Value.@Nullable Truth decide(Expr quantified);
  }

  private final Structure model;
  private final @Nullable Decider decider;
  private final Budget budget;
  private final Map<Expr, Value> known = new HashMap<>();

  public Evaluator(Structure model) {
    this(model, Budget.unlimited());
  }

  public Evaluator(Structure model, Budget budget) {
    this(model, null, budget);
  }

  /** Without a decider, it refuses every quantifier. */
  public Evaluator(Structure model, @Nullable Decider decider, Budget budget) {
    this.model = model;
    this.decider = decider;
    this.budget = budget;
  }

  public boolean holds(Expr formula) {
    return evaluate(formula) == Value.Truth.TRUE;
  }

  /**
   * The value of an integer term; 1 or 0 for a formula; for any other, its {@linkplain Value#codeAs
   * code}.
   */
  public BigInteger value(Expr term) {
    return evaluate(term).codeAs(term.sort());
  }

  public Value evaluate(Expr term) {
    Walk.postOrder(term, this::isKnown, e -> known.put(e, compute(e)));
    return requireNonNull(known.get(term));
  }

  private boolean isKnown(Expr e) {
    if (known.containsKey(e)) {
      return true;
    }
    if (!e.isQuantifier()) {
      return false;
    } else if (decider == null) {
      throw Unsupported.quantifier(e);
    }
    Value decided = decider.decide(e);
    if (decided != null) {
      known.put(e, decided);
    }
    return decided != null;
  }

  private Value compute(Expr e) {
    Value[] args = new Value[e.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = requireNonNull(known.get(e.arg(i)));
      budget.spend(30 + bits(args[i]));
    }
    return step(e, args, model);
  }

  /** The length of a value, by which the work of an operation grows. */
  public static int bits(Value value) {
    return value instanceof Rational number
        ? number.bitLength()
        : value instanceof ArrayValue ? 500 : value.code().bitLength();
  }

  /** The value of a term whose arguments have these values. */
  public static Value step(Expr e, Value[] args, Structure model) {
    if (e.isConstant()) {
      return e.value();
    } else if (e.op() == Op.VARIABLE) {
      return model.constant(e);
    } else if (e.op() == Op.FUNCTION) {
      return Value.Truth.FALSE; // Its application ignores this.
    } else if (e.op() == Op.APPLY) {
      return model.apply(e.arg(0), Arrays.asList(args).subList(1, args.length));
    }
    Value value = e.builtin().meaning(args, e.indices());
    if (value == null) {
      return e.builtin().unspecified(e, args, model);
    }
    return e.contains(Trait.NON_LINEAR) && value instanceof Rational number
        ? number.bounded()
        : value;
  }
}

package org.parikhsmt.project;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.ConstantArray;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Hides symbols of any sort, functions and arrays included, around a model. Each call that has a
 * hidden symbol becomes a hidden variable, with Ackermann's constraints as the model resolves them.
 * What is known of a call survives only if its function is shown and each of its arguments equals a
 * shown term.
 *
 * <p>So unlike that of a {@link Projector}, the result may have solutions that do not extend:
 * without quantifiers, {@code exists x. a < x < b and f(x) = 0} has no equivalent. Only where b is
 * close to a can another formula tell, so a hidden argument that lies near a bound is tied to it.
 */
public final class CallProjector {
  private final Exprs exprs;
  private final Predicate<Expr> isHidden;
  private final int reach;
  private final Budget budget;
  private final Evaluator given;

  /** The variables that stand for calls, and their values. */
  private final Map<Expr, BigInteger> standIns = new HashMap<>();

  /** The subterms that have a hidden symbol. */
  private final Set<Expr> tainted = new HashSet<>();

  private final List<Call> calls = new ArrayList<>();
  private final List<Expr> arithmetic = new ArrayList<>();

  /** The equalities and disequalities of other sorts. */
  private final List<Fact> identities = new ArrayList<>();

  /** A shown term for each hidden variable of those sorts that has one. */
  private final Map<Expr, Expr> names = new HashMap<>();

  private Valuation model;
  private boolean fellShort;

  /**
   * A call as it was written, with its arguments and its result free of other calls that have
   * hidden symbols.
   */
  private record Call(Expr written, List<Expr> args, Expr result) {
    Object head() {
      return written.function() != null ? written.function() : written.builtin();
    }
  }

  /**
   * Prepares for one projection.
   *
   * @param reach how far from a bound an integer argument may be tied to it
   */
  public CallProjector(
      Exprs exprs, Predicate<Expr> isHidden, Valuation model, int reach, Budget budget) {
    this.exprs = exprs;
    this.isHidden = isHidden;
    this.model = model;
    this.reach = reach;
    this.budget = budget;
    given = new Evaluator(model);
  }

  /** Whether a formula has something that a {@link Projector} cannot take. */
  public static boolean isNeededFor(Expr formula) {
    return formula.contains(Trait.APPLICATION)
        || !formula.isLinear()
        || formula.contains(Trait.ARRAY);
  }

  /** Whether a term applies a function, or makes or reads an array. */
  public static boolean isCall(Expr e) {
    return e.function() != null
        || e.builtin() instanceof ArrayOp
        || e.builtin() instanceof ConstantArray;
  }

  /** Whether a formula compares terms that are neither numbers nor formulas. */
  public static boolean isIdentity(Expr e) {
    return (e.op() == Op.EQ || e.op() == Op.DISTINCT)
        && !e.arg(0).isBool()
        && !e.arg(0).sort().isNumeric();
  }

  /** Whether a greater reach would have kept more. */
  public boolean fellShort() {
    return fellShort;
  }

  /** Literals over the shown symbols that hold in the model. */
  public List<Expr> around(List<Expr> formulas) {
    purify(
        StoreRemoval.of(
            Implicant.of(formulas, given, exprs, budget), isHidden, given, exprs, budget));
    model = model.with(standIns);
    addCongruences();
    calls.removeIf(
        call ->
            !tainted.contains(call.result)
                || (call.written.op() == Op.APPLY && isHidden.test(call.written.arg(0))));
    // An argument is tied to a bound only when no equation is left to give another its term.
    boolean progress = true;
    while (progress) {
      spreadNames();
      progress = restoreCall(-1) || restoreCall(reach);
    }
    Set<Expr> literals = new LinkedHashSet<>(project(arithmetic, model));
    for (Fact identity : identities) {
      Expr left = name(identity.formula().arg(0));
      Expr right = name(identity.formula().arg(1));
      if (left != null && right != null && !left.equals(right)) {
        literals.add(new Fact(exprs.apply(Op.EQ, left, right), identity.truth()).term(exprs));
      }
    }
    return List.copyOf(literals);
  }

  private List<Expr> project(List<Expr> literals, Valuation values) {
    return new Projector(exprs, tainted::contains).around(literals, values, budget);
  }

  private void purify(List<Expr> literals) {
    Map<Expr, Expr> images = new HashMap<>();
    for (Expr e : Walk.subterms(literals)) {
      budget.spend(200);
      boolean symbol = e.op() == Op.VARIABLE || e.op() == Op.FUNCTION;
      boolean hidden = symbol ? isHidden.test(e) : e.args().stream().anyMatch(tainted::contains);
      Expr image = exprs.rebuild(e, images);
      if (isCall(image)) {
        Expr result = hidden ? exprs.variable("call", e.sort()) : image;
        calls.add(new Call(image, image.operands(), result));
        if (hidden) {
          standIns.put(result, given.value(e));
        }
        image = result;
      }
      if (hidden && image.op() == Op.VARIABLE && e.sort().isEnumeration()) {
        names.put(image, exprs.constant(e.sort(), given.evaluate(e)));
      }
      if (hidden) {
        tainted.add(e);
        tainted.add(image);
      }
      images.put(e, image);
    }
    literals.forEach(literal -> require(requireNonNull(images.get(literal))));
  }

  private void require(Expr literal) {
    Fact fact = Fact.of(literal);
    if (isIdentity(fact.formula())) {
      identities.add(fact);
    } else {
      arithmetic.add(literal);
    }
  }

  /** For each two calls of one function: an argument that differs, or else that all is equal. */
  private void addCongruences() {
    Evaluator values = new Evaluator(model);
    Map<List<Object>, List<Call>> seen = new HashMap<>();
    for (Call call : calls) {
      List<Call> alike =
          seen.computeIfAbsent(
              List.of(
                  call.head(), call.args.get(0).sort().isArray() ? call.args.get(0).sort() : ""),
              unused -> new ArrayList<>());
      boolean fresh = true;
      for (int i = 0; fresh && i < alike.size(); i++) {
        fresh = !relate(alike.get(i), call, values);
      }
      if (fresh) {
        alike.add(call);
      }
    }
  }

  /** Says whether the two have equal arguments. Indices are compared before their arrays. */
  private boolean relate(Call first, Call second, Evaluator values) {
    budget.spend(300L * first.args.size());
    List<Expr> equalities = new ArrayList<>();
    for (int i = first.args.size() - 1; i >= 0; i--) {
      Expr same = exprs.apply(Op.EQ, first.args.get(i), second.args.get(i));
      if (!values.holds(same)) {
        if (tainted.contains(first.result) || tainted.contains(second.result)) {
          require(exprs.not(same));
        }
        return false;
      }
      equalities.add(same);
    }
    equalities.forEach(this::require);
    require(exprs.apply(Op.EQ, first.result, second.result));
    return true;
  }

  private @Nullable Expr name(Expr term) {
    return tainted.contains(term) ? names.get(term) : term;
  }

  private void spreadNames() {
    for (int known = -1; known < names.size(); ) {
      known = names.size();
      budget.spend(100L * identities.size());
      for (Fact identity : identities) {
        for (int side = 0; side < 2 && identity.truth(); side++) {
          Expr other = name(identity.formula().arg(1 - side));
          if (other != null && name(identity.formula().arg(side)) == null) {
            names.put(identity.formula().arg(side), other);
          }
        }
      }
    }
  }

  /** Equates the result of one call with a shown term; false if that can be done for none. */
  private boolean restoreCall(int slack) {
    for (Call call : calls) {
      Map<Expr, Expr> shown = new LinkedHashMap<>();
      for (Expr arg : call.args) {
        Expr term = arg.sort().isNumeric() && tainted.contains(arg) ? tie(arg, slack) : name(arg);
        if (term == null) {
          break;
        }
        shown.put(arg, term);
      }
      if (shown.keySet().containsAll(call.args)) {
        calls.remove(call);
        shown.forEach((arg, term) -> require(exprs.apply(Op.EQ, arg, term)));
        Expr restored = exprs.rebuild(call.written, arg -> shown.getOrDefault(arg, arg));
        require(exprs.apply(Op.EQ, call.result, restored));
        return true;
      }
    }
    return false;
  }

  /** A shown term with the value of a number; with a negative slack, only from an equation. */
  private @Nullable Expr tie(Expr number, int slack) {
    Expr probe = exprs.variable("argument", number.sort());
    Valuation values = model.with(Map.of(probe, new Evaluator(model).value(number)));
    List<Expr> literals = new ArrayList<>(arithmetic);
    literals.add(exprs.apply(Op.EQ, probe, number));
    NearestBound nearest =
        NearestBound.of(probe, project(literals, values), new Evaluator(values), exprs, budget);
    if (nearest == null || nearest.distance().compareTo(BigInteger.valueOf(slack)) <= 0) {
      return nearest == null ? null : nearest.term();
    }
    fellShort |= slack >= 0;
    return null;
  }
}

package org.parikhsmt.quantify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.WORD_SOLUTIONS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;

/**
 * Turns a counterexample into terms, by solving the atoms of a quantified formula for its
 * bit-vectors (after Niemetz and others 2018). An instance at {@code x = t - s} rules out at once
 * what would take an instance for each value. Any term gives a sound instance, so the solutions are
 * only guesses, and the model chooses among them.
 */
final class WordSolutions {
  /** A subterm that has the variable, and the term without it that it should equal. */
  private record Equation(Expr open, Expr target) {}

  private final Workshop shop;
  private final Exprs exprs;
  private final Evaluator model;

  /** The arguments of the functions and the indices of the arrays, where they are ground. */
  private final Set<Expr> arguments;

  WordSolutions(Workshop shop, Evaluator model, Set<Expr> arguments) {
    this.shop = shop;
    exprs = shop.exprs;
    this.model = model;
    this.arguments = arguments;
  }

  /** A term for each variable, at which the body holds in the model, as it does at the values. */
  List<Expr> terms(Expr quantified, List<Value> values) {
    List<Expr> variables = quantified.boundVariables();
    Map<Expr, Expr> constants = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      constants.put(variables.get(i), exprs.constant(variables.get(i).sort(), values.get(i)));
    }
    List<Expr> terms = new ArrayList<>(variables);
    Expr body = quantified.body();
    // A solution may have the later variables in it, which then follow theirs.
    for (Expr variable : variables) {
      Expr before = body;
      Map<Expr, Expr> choice =
          solutions(variable, body).stream()
              .limit(shop.budget.tuned(WORD_SOLUTIONS))
              .map(term -> Map.of(variable, term))
              .filter(
                  other -> model.holds(shop.substitute(shop.substitute(before, other), constants)))
              .findFirst()
              .orElse(Map.of(variable, requireNonNull(constants.get(variable))));
      body = shop.substitute(body, choice);
      terms.replaceAll(term -> shop.substitute(term, choice));
    }
    return terms;
  }

  /** Equations go first, as they leave the least to chance. */
  private Set<Expr> solutions(Expr variable, Expr body) {
    List<Expr> subterms = variable.isWord() ? Walk.subterms(List.of(body)) : List.of();
    Set<Expr> hidden = new HashSet<>(FreeVariables.boundIn(subterms));
    hidden.add(variable);
    FreeVariables unknown = new FreeVariables(hidden::contains);
    Deque<Equation> equations = new ArrayDeque<>();
    for (Expr e : subterms) {
      boolean order = e.builtin() == WordOp.ULT || e.builtin() == WordOp.SLT;
      if (order || (e.op() == Op.EQ && e.arg(0).isWord())) {
        for (int side = 0; side < 2; side++) {
          Expr open = e.arg(side);
          equations.addFirst(new Equation(open, e.arg(1 - side)));
          near(e.arg(1 - side)).forEach(target -> equations.add(new Equation(open, target)));
        }
      } else if (e.function() != null || e.builtin() == ArrayOp.SELECT) {
        for (Expr operand : e.operands()) {
          arguments.stream()
              .filter(other -> other.sort().equals(operand.sort()))
              .forEach(other -> equations.addFirst(new Equation(operand, other)));
        }
      }
    }
    Set<Expr> found = new LinkedHashSet<>();
    for (Equation equation : equations) {
      Expr solution = solve(equation, variable, unknown);
      if (solution != null) {
        found.add(solution);
      }
    }
    return found;
  }

  /** The neighbours of a word, and the ends of both orders. */
  private List<Expr> near(Expr word) {
    BigInteger half = ONE.shiftLeft(word.sort().width() - 1);
    return List.of(
        apply(WordOp.ADD, word, like(word, ONE)),
        apply(WordOp.SUB, word, like(word, ONE)),
        like(word, ZERO),
        like(word, ONE.negate()),
        like(word, half),
        like(word, half.subtract(ONE)));
  }

  /** Undoes the operators on the way down to the variable; null if one cannot be undone. */
  private @Nullable Expr solve(Equation equation, Expr variable, FreeVariables unknown) {
    Expr open = equation.open();
    Expr target = equation.target();
    while (target != null && !unknown.occurIn(target) && !open.equals(variable)) {
      shop.budget.spend(300);
      if (!(open.builtin() instanceof WordOp) || !shop.free.isFree(variable, open)) {
        return null;
      }
      int side = shop.free.isFree(variable, open.arg(0)) ? 0 : 1;
      target = undo(open, side, target);
      open = open.arg(side);
    }
    return target == null || unknown.occurIn(target) ? null : target;
  }

  /** What one argument might be for the result to be the target. */
  private @Nullable Expr undo(Expr e, int side, Expr target) {
    Expr other = e.arg(e.arity() - 1 - side);
    return switch ((WordOp) e.builtin()) {
      case NOT -> apply(WordOp.NOT, target);
      case AND -> target;
      case XOR -> apply(WordOp.XOR, target, other);
      case ADD -> apply(WordOp.SUB, target, other);
      case SUB -> side == 0 ? apply(WordOp.ADD, target, other) : apply(WordOp.SUB, other, target);
      case MUL ->
          other.isConstant() && other.value().code().testBit(0)
              ? apply(WordOp.MUL, target, inverse(other))
              : apply(WordOp.UDIV, target, other);
      case UDIV -> side == 0 ? apply(WordOp.MUL, target, other) : apply(WordOp.UDIV, other, target);
      case UREM -> side == 0 ? target : apply(WordOp.SUB, other, target);
      case SHL -> side == 0 ? apply(WordOp.LSHR, target, other) : null;
      case LSHR -> side == 0 ? apply(WordOp.SHL, target, other) : null;
      case CONCAT -> bits(target, side == 0 ? other.sort().width() : 0, e.arg(side));
      case SIGN_EXTEND -> bits(target, 0, e.arg(0));
      case EXTRACT -> {
        int low = e.indices().get(1).intValueExact();
        int high = e.arg(0).sort().width() - e.sort().width() - low;
        Expr shifted = low == 0 ? target : apply(WordOp.CONCAT, target, zeros(low));
        yield high == 0 ? shifted : apply(WordOp.CONCAT, zeros(high), shifted);
      }
      case ULT, SLT, TO_NATURAL, FROM_INTEGER -> null;
    };
  }

  private Expr inverse(Expr odd) {
    return like(odd, odd.value().code().modInverse(ONE.shiftLeft(odd.sort().width())));
  }

  /** As many bits of a word as a part has, from the given one up. */
  private Expr bits(Expr word, int low, Expr part) {
    long high = low + part.sort().width() - 1L;
    return exprs.apply(
        WordOp.EXTRACT, List.of(BigInteger.valueOf(high), BigInteger.valueOf(low)), word);
  }

  private Expr zeros(int width) {
    return WordOp.constant(width, ZERO, exprs);
  }

  private Expr like(Expr word, BigInteger number) {
    return WordOp.constant(word.sort().width(), number, exprs);
  }

  private Expr apply(WordOp operator, Expr... args) {
    return exprs.apply(operator, List.of(), args);
  }
}

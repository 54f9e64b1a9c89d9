package org.parikhsmt;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.term.ConstantArray;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;

/**
 * Makes variables and terms, and keeps each for as long as it lives itself. One name stands for one
 * variable.
 *
 * <p>Any thread may use a {@code Terms} and the solvers made for it, but they take turns: a check
 * keeps the others waiting. To solve in parallel, give each thread a {@code Terms} of its own.
 */
public final class Terms {
  /** Also the lock of everything that makes terms, which a check does too. */
  final Exprs exprs = new Exprs();

  final Symbols symbols = new Symbols(exprs);

  /** Starts with no variables. */
  public Terms() {}

  /**
   * Declares an integer variable, or finds it again. It has no bounds and may be negative.
   *
   * @param name any text that SMT-LIB can quote, which rules out {@code |} and {@code \}
   * @return the variable
   * @throws IllegalArgumentException if the name is not allowed, or is that of a Boolean variable
   */
  public IntTerm intVariable(String name) {
    return new IntTerm(this, symbols.declare(name, List.of(), Sort.INT));
  }

  /**
   * Declares a Boolean variable, or finds it again.
   *
   * @param name any text that SMT-LIB can quote, which rules out {@code |} and {@code \}
   * @return the variable
   * @throws IllegalArgumentException if the name is not allowed, or is that of an integer variable
   */
  public BoolTerm boolVariable(String name) {
    return new BoolTerm(this, symbols.declare(name, List.of(), Sort.BOOL));
  }

  /**
   * Gives the uninterpreted function of this name, making it if it is new.
   *
   * @param <R> {@link IntTerm} or {@link BoolTerm}
   * @param name as for a variable, with which it must not be shared
   * @param result the class of its applications
   * @param parameters the class of each argument; at least one
   * @return the function
   * @throws IllegalArgumentException if the name is not allowed, or has other sorts already
   */
  public <R extends Term> UninterpretedFunction<R> function(
      String name, Class<R> result, List<Class<? extends Term>> parameters) {
    Expr function =
        symbols.declareFunction(name, sort(result), parameters.stream().map(Terms::sort).toList());
    return new UninterpretedFunction<>(this, function, result);
  }

  private static Sort sort(Class<? extends Term> kind) {
    if (kind.equals(Term.class)) {
      throw new IllegalArgumentException("a sort is IntTerm.class or BoolTerm.class");
    }
    return kind.equals(IntTerm.class) ? Sort.INT : Sort.BOOL;
  }

  /**
   * Declares a variable of any sort, or finds it again.
   *
   * @param name any text that SMT-LIB can quote, which rules out {@code |} and {@code \}
   * @param sort what it ranges over
   * @return the variable
   * @throws IllegalArgumentException if the name is not allowed, or has another sort already
   */
  public Expression variable(String name, Sort sort) {
    return new Expression(this, symbols.declare(name, List.of(), sort));
  }

  /**
   * Makes a variable for a quantifier to bind. It differs from every other, whatever its name.
   *
   * @param name what it is called when it is printed
   * @param sort what it ranges over
   * @return the new variable
   * @throws IllegalArgumentException if the name is not allowed
   */
  public Expression freshVariable(String name, Sort sort) {
    Symbols.checkName(name);
    synchronized (exprs) {
      return new Expression(this, exprs.variable(name, sort.sort));
    }
  }

  /**
   * Declares an uninterpreted function over any sorts, or finds it again.
   *
   * @param name as for a variable, with which it must not be shared
   * @param result the sort of its applications
   * @param parameters the sort of each argument; at least one
   * @return the function
   * @throws IllegalArgumentException if the name is not allowed, or has other sorts already
   */
  public Operation operation(String name, Sort result, Sort... parameters) {
    return Operation.declared(this, symbols.declareFunction(name, result, List.of(parameters)));
  }

  /**
   * Makes a constant of sort Real.
   *
   * @param numerator any integer
   * @param denominator any but zero
   * @return their quotient
   * @throws IllegalArgumentException if the denominator is zero
   */
  public Expression real(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new IllegalArgumentException("the denominator is zero");
    }
    synchronized (exprs) {
      return new Expression(
          this, exprs.constant(Sort.REAL.sort, Rational.of(numerator, denominator)));
    }
  }

  /**
   * Makes a constant of sort Real, like {@link #real(BigInteger, BigInteger)}.
   *
   * @param numerator any integer
   * @param denominator any but zero
   * @return their quotient
   */
  public Expression real(long numerator, long denominator) {
    return real(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /**
   * Makes a truth value.
   *
   * @param value true or false
   * @return the constant formula
   */
  public BoolTerm bool(boolean value) {
    return new BoolTerm(this, exprs.bool(value));
  }

  /**
   * Makes a number.
   *
   * @param value its value
   * @return the constant term
   */
  public IntTerm number(long value) {
    return number(BigInteger.valueOf(value));
  }

  /**
   * Makes a number of any size.
   *
   * @param value its value
   * @return the constant term
   */
  public IntTerm number(BigInteger value) {
    synchronized (exprs) {
      return new IntTerm(this, exprs.number(requireNonNull(value)));
    }
  }

  /**
   * Forms a conjunction.
   *
   * @param formulas the conjuncts
   * @return the formula that holds when all do; true if there are none
   */
  public BoolTerm and(Collection<BoolTerm> formulas) {
    return (BoolTerm) make(Op.AND, formulas.toArray(new Term[0]));
  }

  /**
   * Forms a disjunction.
   *
   * @param formulas the disjuncts
   * @return the formula that holds when at least one does; false if there are none
   */
  public BoolTerm or(Collection<BoolTerm> formulas) {
    return (BoolTerm) make(Op.OR, formulas.toArray(new Term[0]));
  }

  /**
   * Says that a formula holds for all values of some variables. They stay free outside of it. For
   * variables of other sorts, use {@link Operation#named}.
   *
   * @param variables distinct variables; with none, the result is the body
   * @param body the formula
   * @return the quantified formula
   * @throws IllegalArgumentException if a term in the list is no variable, or comes twice
   */
  public BoolTerm forall(List<? extends Term> variables, BoolTerm body) {
    return quantify(Quantifier.FORALL, variables, body);
  }

  /**
   * Says that a formula holds for some values of some variables, like {@link #forall}.
   *
   * @param variables distinct variables; with none, the result is the body
   * @param body the formula
   * @return the quantified formula
   * @throws IllegalArgumentException if a term in the list is no variable, or comes twice
   */
  public BoolTerm exists(List<? extends Term> variables, BoolTerm body) {
    return quantify(Quantifier.EXISTS, variables, body);
  }

  private BoolTerm quantify(Quantifier quantifier, List<? extends Term> variables, BoolTerm body) {
    List<Expr> bound = variables.stream().map(this::unwrap).toList();
    checkVariables(bound);
    synchronized (exprs) {
      return new BoolTerm(this, exprs.quantify(quantifier, bound, unwrap(body)));
    }
  }

  /**
   * Forms a sum.
   *
   * @param summands the terms to add
   * @return their sum; 0 if there are none
   */
  public IntTerm sum(Collection<IntTerm> summands) {
    return (IntTerm) make(Op.ADD, summands.toArray(new Term[0]));
  }

  /**
   * Makes a constant of an enumeration.
   *
   * @param enumeration its sort
   * @param name one of that sort's members
   * @return the constant, whose {@link Expression#name} is that name
   * @throws IllegalArgumentException if the sort has no such member
   */
  public Expression member(Sort enumeration, String name) {
    int code = enumeration.members().indexOf(name);
    if (code < 0) {
      throw new IllegalArgumentException(enumeration + " has no member " + name);
    }
    synchronized (exprs) {
      return new Expression(
          this,
          exprs.constant(enumeration.sort, Value.of(enumeration.sort, BigInteger.valueOf(code))));
    }
  }

  /**
   * Makes a constant bit-vector.
   *
   * @param width its number of bits
   * @param value a number of which it takes the lowest bits, in two's complement
   * @return the constant
   * @throws IllegalArgumentException if {@link Sort#bitVector} refuses the width
   */
  public Expression bitVector(int width, BigInteger value) {
    synchronized (exprs) {
      return new Expression(this, WordOp.constant(Sort.bitVector(width).width(), value, exprs));
    }
  }

  /**
   * Makes an array that has one value everywhere.
   *
   * @param index the sort of its indices
   * @param value its element at each
   * @return the application of {@code const}
   */
  public Expression constantArray(Sort index, Expression value) {
    synchronized (exprs) {
      return new Expression(
          this,
          exprs.apply(
              new ConstantArray(Sort.array(index, value.sort()).sort), List.of(), unwrap(value)));
    }
  }

  /**
   * Adds up multiples.
   *
   * @param weights a factor for each summand
   * @param summands the terms to multiply and add
   * @return the sum of the products; 0 if there are none
   * @throws IllegalArgumentException if the two differ in length
   */
  public IntTerm weightedSum(long[] weights, List<IntTerm> summands) {
    if (weights.length != summands.size()) {
      throw new IllegalArgumentException(
          weights.length + " weights do not fit " + summands.size() + " summands");
    }
    return sum(
        IntStream.range(0, weights.length)
            .mapToObj(i -> summands.get(i).times(weights[i]))
            .toList());
  }

  /**
   * Takes the least of some integers.
   *
   * @param integers at least one term
   * @return their minimum
   * @throws IllegalArgumentException if there is none
   */
  public IntTerm min(Collection<IntTerm> integers) {
    return extremum(Op.LE, integers);
  }

  /**
   * Takes the greatest of some integers.
   *
   * @param integers at least one term
   * @return their maximum
   * @throws IllegalArgumentException if there is none
   */
  public IntTerm max(Collection<IntTerm> integers) {
    return extremum(Op.GE, integers);
  }

  /** As in a knock-out tournament, which keeps the term shallow. */
  private IntTerm extremum(Op beats, Collection<IntTerm> integers) {
    if (integers.isEmpty()) {
      throw new IllegalArgumentException("a minimum or maximum needs at least one term");
    }
    Deque<Term> round = new ArrayDeque<>(integers);
    while (round.size() > 1) {
      Term first = round.remove();
      Term second = round.remove();
      round.add(make(Op.ITE, make(beats, first, second), first, second));
    }
    return new IntTerm(this, unwrap(round.remove()));
  }

  /**
   * Says that integers all differ.
   *
   * @param integers the terms to compare
   * @return the formula that holds when no two are equal; true if there are fewer than two
   */
  public BoolTerm distinct(Collection<IntTerm> integers) {
    integers.forEach(this::unwrap);
    return integers.size() < 2
        ? bool(true)
        : (BoolTerm) make(Op.DISTINCT, integers.toArray(new Term[0]));
  }

  /**
   * Applies any operator, for code that rebuilds terms. The compiler checks the sorts for the other
   * ways to make a term, so prefer those.
   *
   * @param operator an operator that takes arguments
   * @param arguments as many as the operator takes
   * @return the application
   * @throws IllegalArgumentException if the arguments do not fit the operator
   */
  public Term apply(Operator operator, List<? extends Term> arguments) {
    return make(operator.internal(), arguments.toArray(new Term[0]));
  }

  /**
   * Reads a formula from SMT-LIB. The text may use the variables of this {@code Terms}, and may
   * declare them again with the same sort. Its other declarations become new variables, unless it
   * is refused. Checks and other questions in it are skipped.
   *
   * @param script declarations, definitions and assertions
   * @return the conjunction of the assertions that are in force at its end
   * @throws IllegalArgumentException if the text is malformed or uses a theory that Parikh lacks;
   *     the message gives the line and column
   */
  public BoolTerm parse(String script) {
    synchronized (exprs) {
      // Together, the lowered formulas say what the written ones do, unless they have witnesses.
      return and(
          symbols.read(script).stream()
              .map(
                  a ->
                      a.written().contains(Trait.QUANTIFIER) || a.formula().contains(Trait.REAL)
                          ? a.written()
                          : a.formula())
              .map(formula -> new BoolTerm(this, formula))
              .toList());
    }
  }

  /**
   * Reads SMT-LIB like {@link #parse}, but keeps the assertions apart.
   *
   * @param script declarations, definitions and assertions
   * @return the assertions in order, each of which says what was written even without the others
   */
  public List<BoolTerm> parseAll(String script) {
    synchronized (exprs) {
      return symbols.read(script).stream()
          .map(a -> new BoolTerm(this, spelledOut(a.written())))
          .toList();
    }
  }

  /** An equal term of the operators that {@link Operator} names, where lowering finds one. */
  private Expr spelledOut(Expr e) {
    if (e.isCore() || e.contains(Trait.QUANTIFIER)) {
      return e;
    }
    try {
      Lowering lowering = new Lowering(exprs);
      Expr lowered = (e.isBool() ? lowering.assumption(e) : lowering.value(e)).term();
      lowered = Expansion.alone(lowered, exprs, Budget.unlimited());
      return lowered.contains(Trait.REAL) ? e : lowered;
    } catch (Unsupported | TooLarge needsMore) {
      return e;
    }
  }

  /**
   * Brings a formula over from another {@code Terms}, matching variables by name.
   *
   * @param formula a formula of any {@code Terms}
   * @return the same formula, belonging to this one
   * @throws IllegalArgumentException if one of its variables has the other sort here
   */
  public BoolTerm copyOf(BoolTerm formula) {
    Map<Expr, Expr> copies = new HashMap<>();
    synchronized (exprs) {
      for (Expr symbol : Walk.symbols(List.of(formula.expr))) {
        copies.put(symbol, symbols.sameAs(symbol));
      }
      return new BoolTerm(this, exprs.copy(formula.expr, copies));
    }
  }

  /** Throws unless the terms are distinct variables. */
  static void checkVariables(List<Expr> listed) {
    Set<Expr> seen = new HashSet<>();
    for (Expr variable : listed) {
      if (variable.op() != Op.VARIABLE) {
        throw new IllegalArgumentException(variable + " is not a variable");
      }
      if (!seen.add(variable)) {
        throw new IllegalArgumentException(variable + " is listed twice");
      }
    }
  }

  Expr call(Expr function, List<Expr> arguments) {
    var given = arguments.stream().map(Expr::sort).toList();
    if (!given.equals(function.parameters())) {
      throw new IllegalArgumentException(
          function + " takes " + function.parameters() + ", not " + given);
    }
    List<Expr> all = new ArrayList<>(List.of(function));
    all.addAll(arguments);
    synchronized (exprs) {
      return exprs.apply(Op.APPLY, all);
    }
  }

  Term make(Op op, Term... arguments) {
    Expr[] args = new Expr[arguments.length];
    for (int i = 0; i < args.length; i++) {
      args[i] = unwrap(arguments[i]);
    }
    synchronized (exprs) {
      Expr made = exprs.apply(op, args);
      return wrap(made.isProduct() ? spelledOut(made) : made);
    }
  }

  Term wrap(Expr e) {
    return e.isInt() ? new IntTerm(this, e) : new BoolTerm(this, e);
  }

  /** Leaves out those whose sort no {@code Term} has. */
  List<Term> wrap(List<Expr> list) {
    return list.stream().filter(e -> e.isInt() || e.isBool()).map(this::wrap).toList();
  }

  Expr unwrap(Term term) {
    return own(term.owner, term.expr);
  }

  Expr unwrap(Expression expression) {
    return own(expression.owner, expression.expr);
  }

  private Expr own(Terms owner, Expr e) {
    if (owner != this) {
      throw new IllegalArgumentException("the term belongs to another Terms or solver context");
    }
    return e;
  }
}

package org.parikhsmt;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.smtlib.interpret.Problem;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Products;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Type;
import org.parikhsmt.term.Walk;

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

  private final Map<String, Expr> variables = new LinkedHashMap<>();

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
    return new IntTerm(this, declare(name, List.of(), Type.INT));
  }

  /**
   * Declares a Boolean variable, or finds it again.
   *
   * @param name any text that SMT-LIB can quote, which rules out {@code |} and {@code \}
   * @return the variable
   * @throws IllegalArgumentException if the name is not allowed, or is that of an integer variable
   */
  public BoolTerm boolVariable(String name) {
    return new BoolTerm(this, declare(name, List.of(), Type.BOOL));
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
    if (parameters.isEmpty()) {
      throw new IllegalArgumentException("a function without parameters is a variable");
    }
    if (Arrays.stream(Op.values()).anyMatch(op -> op.symbol().equals(name))) {
      throw new IllegalArgumentException("SMT-LIB cannot write a function named " + name);
    }
    return new UninterpretedFunction<>(
        this, declare(name, parameters.stream().map(Terms::type).toList(), type(result)), result);
  }

  private static Type type(Class<? extends Term> kind) {
    if (kind.equals(Term.class)) {
      throw new IllegalArgumentException("a sort is IntTerm.class or BoolTerm.class");
    }
    return kind.equals(IntTerm.class) ? Type.INT : Type.BOOL;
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
   * Forms a sum.
   *
   * @param summands the terms to add
   * @return their sum; 0 if there are none
   */
  public IntTerm sum(Collection<IntTerm> summands) {
    return (IntTerm) make(Op.ADD, summands.toArray(new Term[0]));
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
   * @throws UnsupportedOperationException if the term would not be linear
   */
  public Term apply(Operator operator, List<? extends Term> arguments) {
    return make(operator.internal(), arguments.toArray(new Term[0]));
  }

  /**
   * Reads a formula from SMT-LIB. The text may use the variables of this {@code Terms}, and may
   * declare them again with the same sort. Its other declarations become new variables, unless it
   * is refused. Reading stops at the first {@code check-sat}.
   *
   * @param script declarations, definitions and assertions
   * @return the conjunction of the assertions
   * @throws IllegalArgumentException if the text is malformed or outside linear integer arithmetic;
   *     the message gives the line and column
   */
  public BoolTerm parse(String script) {
    return and(parseAll(script));
  }

  /**
   * Reads SMT-LIB like {@link #parse}, but keeps the assertions apart.
   *
   * @param script declarations, definitions and assertions
   * @return the assertions, in order
   */
  public List<BoolTerm> parseAll(String script) {
    synchronized (exprs) {
      Problem problem;
      try {
        problem = Problem.parse(script, exprs, variables);
      } catch (ScriptException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
      problem.constants().forEach(constant -> variables.putIfAbsent(constant.name(), constant));
      return problem.formulas().stream().map(formula -> new BoolTerm(this, formula)).toList();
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
      Walk.postOrder(formula.expr, copies::containsKey, e -> copies.put(e, copy(e, copies)));
    }
    return new BoolTerm(this, requireNonNull(copies.get(formula.expr)));
  }

  private Expr copy(Expr e, Map<Expr, Expr> copies) {
    return switch (e.op()) {
      case TRUE, FALSE -> exprs.bool(e.op() == Op.TRUE);
      case NUMBER -> exprs.number(e.number());
      case VARIABLE, FUNCTION -> declare(e.name(), e.parameters(), e.type());
      default -> exprs.rebuild(e, copies);
    };
  }

  private Expr declare(String name, List<Type> parameters, Type result) {
    if (name.contains("|") || name.contains("\\") || name.equals("true") || name.equals("false")) {
      throw new IllegalArgumentException("SMT-LIB cannot write a variable named " + name);
    }
    synchronized (exprs) {
      Expr variable = variables.computeIfAbsent(name, n -> exprs.declare(n, parameters, result));
      if (!variable.type().equals(result) || !variable.parameters().equals(parameters)) {
        throw new IllegalArgumentException(
            variable
                + (variable.op() == Op.VARIABLE
                    ? " is already a variable of sort " + variable.type()
                    : " is already a function of sort " + Printer.signature(variable)));
      }
      return variable;
    }
  }

  Term make(Op op, Term... arguments) {
    Expr[] args = new Expr[arguments.length];
    for (int i = 0; i < args.length; i++) {
      args[i] = unwrap(arguments[i]);
    }
    synchronized (exprs) {
      Expr made = exprs.apply(op, args);
      if (op == Op.MUL && !made.isLinear()) {
        made = new Products(exprs).times(args[0], args[1]);
      }
      if (made == null || !made.isLinear()) {
        throw new UnsupportedOperationException(
            "non-linear term: "
                + (op == Op.MUL ? "one factor of *" : "the divisor of " + op.symbol())
                + " must be a constant");
      }
      return wrap(made);
    }
  }

  Term wrap(Expr e) {
    return e.sort() == Sort.INT ? new IntTerm(this, e) : new BoolTerm(this, e);
  }

  List<Term> wrap(List<Expr> list) {
    return list.stream().map(this::wrap).toList();
  }

  Expr unwrap(Term term) {
    if (term.owner != this) {
      throw new IllegalArgumentException("the term belongs to another Terms or solver context");
    }
    return term.expr;
  }
}

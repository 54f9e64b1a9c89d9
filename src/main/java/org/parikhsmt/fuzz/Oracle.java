package org.parikhsmt.fuzz;

import com.microsoft.z3.Z3Exception;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.fuzz.script.Check;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.FiniteArrays;
import org.parikhsmt.fuzz.script.Quantifiers;
import org.parikhsmt.fuzz.script.Sexp;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;

/** Z3's opinion of a query, which it reads with its own parser. One oracle serves one thread. */
final class Oracle implements AutoCloseable {
  /** JavaSMT frees terms only with their context, which costs as much as fifty small checks. */
  private static final int CHECKS_PER_CONTEXT = 1000;

  enum Opinion {
    SAT("sat"),
    UNSAT("unsat"),
    TIMEOUT("no verdict in time"),
    REFUSED("refused");

    final String word;

    Opinion(String word) {
      this.word = word;
    }

    boolean decided() {
      return this == SAT || this == UNSAT;
    }
  }

  private final Duration timeout;
  private final boolean incremental;
  private final Alarm alarm = new Alarm();
  private ShutdownManager shutdown = ShutdownManager.create();
  private SolverContext context = Z3.createContext(shutdown.getNotifier());
  private @Nullable ProverEnvironment prover;
  private @Nullable Check parsedQuery;
  private @Nullable BooleanFormula parsed;
  private int checks;

  /**
   * Opens Z3. An incremental oracle is much faster on small queries, but a name must keep its sort
   * from one to the next; the other kind starts afresh each time, with all of Z3's preprocessing.
   */
  Oracle(Duration timeout, boolean incremental) {
    this.timeout = timeout;
    this.incremental = incremental;
  }

  Opinion decide(Check query) {
    return check(() -> List.of(parse(query)));
  }

  /** Decides the query with constants fixed to these values. */
  Opinion decideAt(Check query, Map<String, Sexp> values) {
    if (!incremental) {
      // A user's names may be ones that JavaSMT's factories refuse, so they go in as text.
      List<Sexp> formulas = new ArrayList<>(query.optional());
      values.forEach((name, v) -> formulas.add(Sexp.call("=", Sexp.atom("|" + name + "|"), v)));
      return decide(query.keeping(formulas));
    }
    return check(
        () -> {
          List<BooleanFormula> formulas = new ArrayList<>(List.of(parse(query)));
          values.forEach((name, value) -> formulas.add(equation(name, value)));
          return formulas;
        });
  }

  private BooleanFormula equation(String name, Sexp value) {
    IntegerFormulaManager integers = context.getFormulaManager().getIntegerFormulaManager();
    BooleanFormulaManager booleans = context.getFormulaManager().getBooleanFormulaManager();
    Optional<BigInteger> number = value.asNumber();
    if (number.isPresent()) {
      return integers.equal(integers.makeVariable(name), integers.makeNumber(number.get()));
    }
    BooleanFormula variable = booleans.makeVariable(name);
    return value.symbol().equals("true") ? variable : booleans.not(variable);
  }

  private BooleanFormula parse(Check query) {
    if (parsed == null || !query.equals(parsedQuery)) {
      CommandList script = query.asOneAssertion();
      String text = script.text();
      if (text.contains("(as const")) {
        script = FiniteArrays.spelledOut(script);
        text = script.text();
      }
      if (text.contains("divisible") || text.contains("**") || text.contains("declare-sort")) {
        // JavaSMT lacks declared sorts.
        text =
            Sexp.list(Quantifiers.overIntegers(script).commands())
                .rewrite(Oracle::readable)
                .toString();
        text = text.substring(1, text.length() - 1);
      }
      parsed = context.getFormulaManager().parse(text);
      parsedQuery = query;
    }
    return parsed;
  }

  /** Z3 lacks {@code (_ divisible n)} and {@code **}. */
  private static Sexp readable(Sexp term) {
    if (term.head().equals("**") && term.get(2).asNumber().isPresent()) {
      BigInteger exponent = term.get(2).asNumber().orElseThrow();
      List<Sexp> factors = new ArrayList<>(List.of(Sexp.number(1), Sexp.number(1)));
      factors.addAll(Collections.nCopies(exponent.abs().intValueExact(), term.get(1)));
      Sexp power = Sexp.call("*", factors);
      return exponent.signum() < 0 ? Sexp.call("div", Sexp.number(1), power) : power;
    }
    Sexp operator = term.get(0);
    return operator.head().equals("_") && operator.get(1).symbol().equals("divisible")
        ? Sexp.call("=", Sexp.call("mod", term.get(1), operator.get(2)), Sexp.number(0))
        : term;
  }

  private Opinion check(Supplier<List<BooleanFormula>> formulas) {
    // JavaSMT has no time limit but a shutdown, which is the end of a context.
    if (checks++ >= (incremental ? CHECKS_PER_CONTEXT : 1)
        || shutdown.getNotifier().shouldShutdown()) {
      closeContext();
      shutdown = ShutdownManager.create();
      context = Z3.createContext(shutdown.getNotifier());
      checks = 1;
    }
    List<BooleanFormula> conjuncts;
    try {
      conjuncts = formulas.get();
    } catch (RuntimeException e) {
      return Opinion.REFUSED;
    }
    try {
      return solve(conjuncts) ? Opinion.UNSAT : Opinion.SAT;
    } catch (SolverException | InterruptedException | Z3Exception e) {
      checks = CHECKS_PER_CONTEXT;
      return Opinion.TIMEOUT;
    }
  }

  private boolean solve(List<BooleanFormula> conjuncts)
      throws SolverException, InterruptedException {
    if (prover == null) {
      prover = context.newProverEnvironment();
    }
    if (incremental) {
      prover.push();
    }
    for (BooleanFormula conjunct : conjuncts) {
      prover.addConstraint(conjunct);
    }
    boolean unsat;
    alarm.arm(timeout, () -> shutdown.requestShutdown("timeout"));
    try {
      unsat = prover.isUnsat();
    } finally {
      alarm.disarm();
    }
    if (incremental) {
      prover.pop();
    }
    return unsat;
  }

  private void closeContext() {
    if (prover != null) {
      prover.close();
      prover = null;
    }
    parsed = null;
    context.close();
  }

  @Override
  public void close() {
    alarm.close();
    closeContext();
  }
}

package org.parikhsmt.fuzz;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.parikhsmt.fuzz.script.Check;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Sexp;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;

/** A breadth-first search of the Parikh automaton, with one bug of the test's choice. */
record FlawedSolver(Flaw flaw) implements Subject {
  private static final int MOST_STATES = 600;

  enum Flaw {
    NONE,
    /** {@code t <= c} becomes {@code t - s = c}. */
    SLACK_SIGN,
    /** The box as the paper prints it, which leaves out the right side. */
    PRINTED_BOX,
    /** The counters are 64-bit words. */
    OVERFLOW
  }

  @Override
  public String name() {
    return "flawed";
  }

  @Override
  public List<Reply> run(CommandList script) {
    return script.queries().stream().map(this::decide).toList();
  }

  private Reply decide(Check query) {
    Problem problem = ScriptReader.parse(query.asOneAssertion().text());
    Optional<Conjunction> read = Conjunction.of(problem.formulas(), Budget.unlimited());
    if (read.isEmpty()) {
      return new Reply.Unknown("not a conjunction");
    }
    StandardForm form = StandardForm.of(read.get().system());
    EquationSystem system = form.equations().withoutUpperBounds();
    // The letter b is read first, so a state is A x - b for the letters x read so far.
    List<BigInteger> start = system.rightSide().stream().map(b -> word(b.negate())).toList();
    Map<List<BigInteger>, BigInteger[]> counts = new HashMap<>();
    counts.put(start, Collections.nCopies(system.columns(), ZERO).toArray(BigInteger[]::new));
    Deque<List<BigInteger>> queue = new ArrayDeque<>(List.of(start));
    List<BigInteger> box = box(system);
    while (!queue.isEmpty() && counts.size() < MOST_STATES) {
      List<BigInteger> state = queue.remove();
      BigInteger[] x = counts.get(state);
      if (state.stream().allMatch(ZERO::equals)) {
        return model(problem, new Evaluator(read.get().valuation(form.back(x))));
      }
      for (int i = 0; i < system.columns(); i++) {
        List<BigInteger> next = step(form, system, state, i);
        if (inside(next, box) && !counts.containsKey(next)) {
          BigInteger[] more = Arrays.copyOf(x, x.length);
          more[i] = more[i].add(ONE);
          counts.put(next, more);
          queue.add(next);
        }
      }
    }
    return queue.isEmpty()
        ? new Reply.Unsat(query.optional(), false, "search")
        : new Reply.Unknown("too many states");
  }

  private List<BigInteger> step(
      StandardForm form, EquationSystem system, List<BigInteger> state, int column) {
    boolean flipped =
        flaw == Flaw.SLACK_SIGN
            && column < form.columns().size()
            && form.columns().get(column).role() == StandardForm.Role.SLACK;
    List<BigInteger> next = new ArrayList<>();
    for (int j = 0; j < state.size(); j++) {
      BigInteger entry = system.coefficient(j, column);
      next.add(word(state.get(j).add(flipped ? entry.negate() : entry)));
    }
    return next;
  }

  private List<BigInteger> box(EquationSystem system) {
    List<BigInteger> box = new ArrayList<>();
    for (int j = 0; j < system.rows().size(); j++) {
      BigInteger largest = ZERO;
      for (int i = 0; i < system.columns(); i++) {
        largest = largest.max(system.coefficient(j, i).abs());
      }
      BigInteger printed = largest.multiply(BigInteger.valueOf(2L * system.columns()));
      box.add(flaw == Flaw.PRINTED_BOX ? printed : printed.add(system.rightSide().get(j).abs()));
    }
    return box;
  }

  private static boolean inside(List<BigInteger> state, List<BigInteger> box) {
    for (int j = 0; j < state.size(); j++) {
      if (state.get(j).abs().compareTo(box.get(j)) > 0) {
        return false;
      }
    }
    return true;
  }

  private BigInteger word(BigInteger value) {
    return flaw == Flaw.OVERFLOW ? BigInteger.valueOf(value.longValue()) : value;
  }

  private static Reply model(Problem problem, Evaluator values) {
    Map<String, Sexp> model = new HashMap<>();
    for (Expr constant : problem.constants()) {
      model.put(
          constant.name(),
          constant.isBool()
              ? Sexp.atom(Boolean.toString(values.holds(constant)))
              : Sexp.number(values.value(constant)));
    }
    return new Reply.Sat(model, List.of(), "search");
  }
}

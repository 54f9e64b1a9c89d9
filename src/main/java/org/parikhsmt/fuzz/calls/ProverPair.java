package org.parikhsmt.fuzz.calls;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.fuzz.calls.Twin.Side.PARIKH;
import static org.parikhsmt.fuzz.calls.Twin.Side.Z3;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.sosy_lab.java_smt.api.BasicProverEnvironment.AllSatCallback;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/** One prover of each backend, kept in step. */
final class ProverPair implements AutoCloseable {
  /** What the provers of one sequence share. */
  record Shared(
      Random random, List<String> trace, FormulaPool pool, Referee judge, List<Boolean> verdicts) {}

  private final Shared shared;
  private final Twin<ProverEnvironment> provers;
  private final boolean cores;
  private final SolverContext context;
  private final List<Twin<BooleanFormula>> asserted = new ArrayList<>();
  private final Deque<Integer> scopes = new ArrayDeque<>();

  ProverPair(String name, Twin<SolverContext> contexts, Shared shared) {
    this.shared = shared;
    context = contexts.parikh();
    Set<ProverOptions> wanted =
        EnumSet.of(
            ProverOptions.GENERATE_MODELS,
            ProverOptions.GENERATE_ALL_SAT,
            ProverOptions.GENERATE_UNSAT_CORE_OVER_ASSUMPTIONS);
    cores = shared.random.nextBoolean();
    if (cores) {
      wanted.add(ProverOptions.GENERATE_UNSAT_CORE);
    }
    shared.trace.add(name + " = newProverEnvironment(" + (cores ? "with" : "without") + " cores)");
    ProverOptions[] options = wanted.toArray(new ProverOptions[0]);
    provers =
        new Twin<>(
            name,
            contexts.parikh().newProverEnvironment(options),
            contexts.z3().newProverEnvironment(options));
  }

  /** Makes one random call. */
  void step() throws InterruptedException, SolverException {
    switch (shared.random.nextInt(17)) {
      case 0, 1, 2 -> push();
      case 3, 4, 5 -> pop();
      case 6, 7, 8 -> check();
      case 9, 10 -> checkAssuming(shared.pool.someFormulas());
      case 11 -> allSat(shared.pool.someFormulas());
      case 12 -> ObjectiveCalls.play(context, asserted, shared);
      default -> add(shared.pool.anyFormula());
    }
    Disagreement.unless(
        provers.parikh().size() == provers.z3().size(), "the stacks differ in size");
  }

  private void push() throws InterruptedException {
    log("push()");
    provers.parikh().push();
    provers.z3().push();
    scopes.push(asserted.size());
  }

  private void pop() {
    log("pop()");
    Disagreement.unless(popped(provers.parikh()) == popped(provers.z3()), "only one pop threw");
    if (!scopes.isEmpty()) {
      asserted.subList(scopes.pop(), asserted.size()).clear();
    }
  }

  private static boolean popped(ProverEnvironment prover) {
    try {
      prover.pop();
      return true;
    } catch (IllegalStateException atLevelZero) {
      return false;
    }
  }

  private void add(Twin<BooleanFormula> formula) throws InterruptedException {
    log("addConstraint(" + formula + ")");
    provers.parikh().addConstraint(formula.parikh());
    provers.z3().addConstraint(formula.z3());
    asserted.add(formula);
  }

  void check() throws InterruptedException, SolverException {
    log("isUnsat()");
    if (!agree(provers.parikh().isUnsat(), provers.z3().isUnsat())) {
      checkModel(asserted);
    } else if (cores) {
      log("getUnsatCore()");
      checkCore(List.of(), provers.parikh().getUnsatCore(), asserted);
    }
  }

  private void checkAssuming(List<Twin<BooleanFormula>> assumed)
      throws InterruptedException, SolverException {
    log("unsatCoreOverAssumptions(" + assumed + ")");
    Optional<List<BooleanFormula>> core =
        provers.parikh().unsatCoreOverAssumptions(PARIKH.of(assumed));
    if (agree(core.isPresent(), provers.z3().isUnsatWithAssumptions(Z3.of(assumed)))) {
      checkCore(Z3.of(asserted), core.orElseThrow(), assumed);
    } else {
      List<Twin<BooleanFormula>> all = new ArrayList<>(asserted);
      all.addAll(assumed);
      checkModel(all);
    }
  }

  private boolean agree(boolean parikhUnsat, boolean z3Unsat) {
    String verdict = parikhUnsat ? "unsat" : "sat";
    Disagreement.unless(parikhUnsat == z3Unsat, "Parikh says " + verdict + ", and Z3 does not");
    shared.trace.add("  " + verdict);
    shared.verdicts.add(!parikhUnsat);
    return parikhUnsat;
  }

  private void checkModel(List<Twin<BooleanFormula>> required)
      throws InterruptedException, SolverException {
    var term = shared.pool.anyInteger();
    var formula = shared.pool.anyFormula();
    log("getModel(), evaluating " + term + " and " + formula);
    Referee judge = shared.judge;
    try (Model model = provers.parikh().getModel()) {
      List<BooleanFormula> facts = judge.describe(model.asList());
      facts.add(judge.is(term.z3(), requireNonNull(model.evaluate(term.parikh()))));
      facts.add(judge.is(formula.z3(), requireNonNull(model.evaluate(formula.parikh()))));
      Disagreement.unless(
          judge.consistent(Z3.of(required), facts), "Z3 rejects the model " + model.asList());
    }
  }

  private void checkCore(
      List<BooleanFormula> background, List<BooleanFormula> core, List<Twin<BooleanFormula>> among)
      throws InterruptedException, SolverException {
    Disagreement.unless(PARIKH.of(among).containsAll(core), "the core has a formula of its own");
    var needed = among.stream().filter(f -> core.contains(f.parikh())).toList();
    Disagreement.unless(
        !shared.judge.consistent(background, Z3.of(needed)), "Z3 satisfies the core " + needed);
  }

  /** Each reported assignment must be possible and new, and none may be left over. */
  private void allSat(List<Twin<BooleanFormula>> predicates)
      throws InterruptedException, SolverException {
    log("allSat(" + predicates + ")");
    Referee judge = shared.judge;
    List<BooleanFormula> remaining = new ArrayList<>(Z3.of(asserted));
    for (List<BooleanFormula> literals :
        provers.parikh().allSat(new Assignments(1 << predicates.size()), PARIKH.of(predicates))) {
      List<BooleanFormula> cube =
          predicates.stream().map(p -> judge.is(p.z3(), literals.contains(p.parikh()))).toList();
      Disagreement.unless(judge.consistent(remaining, cube), "impossible or repeated: " + literals);
      remaining.add(judge.notAll(cube));
    }
    Disagreement.unless(!judge.consistent(remaining, List.of()), "an assignment is missing");
  }

  private static final class Assignments implements AllSatCallback<List<List<BooleanFormula>>> {
    private final List<List<BooleanFormula>> found = new ArrayList<>();
    private final int most;

    Assignments(int most) {
      this.most = most;
    }

    @Override
    public void apply(List<BooleanFormula> literals) {
      found.add(literals);
      Disagreement.unless(found.size() <= most, "more assignments than there are");
    }

    @Override
    public List<List<BooleanFormula>> getResult() {
      return found;
    }
  }

  private void log(String call) {
    shared.trace.add(provers + "." + call);
  }

  @Override
  public void close() {
    provers.parikh().close();
    provers.z3().close();
  }
}

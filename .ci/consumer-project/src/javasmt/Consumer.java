import org.parikhsmt.javasmt.ParikhSolverContext;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/** Uses the JavaSMT backend, without any native library. */
public final class Consumer {
  public static void main(String[] args) throws Exception {
    try (SolverContext context = ParikhSolverContext.create();
        ProverEnvironment prover = context.newProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      IntegerFormulaManager ints = context.getFormulaManager().getIntegerFormulaManager();
      prover.addConstraint(
          ints.equal(
              ints.multiply(ints.makeNumber(3), ints.makeVariable("x")), ints.makeNumber(12)));
      System.out.println(
          context.getVersion() + " " + (prover.isUnsat() ? "unsat" : prover.getModelAssignments()));
    }
  }
}

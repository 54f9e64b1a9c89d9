package org.parikhsmt.agent;

import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;
import org.sosy_lab.java_smt.api.BasicProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.test.SolverStackTest0;

/** Runs JavaSMT's stack tests on what its factory calls SMTInterpol. It knows nothing of Parikh. */
public class StackRun extends SolverStackTest0 {
  @Override
  protected BasicProverEnvironment<?> newEnvironmentForTest(
      SolverContext context, ProverOptions... options) {
    org.junit.Assert.assertTrue(context.getVersion().startsWith("Parikh"));
    return context.newProverEnvironment(options);
  }

  public static void main(String[] args) {
    Filter replaced =
        new Filter() {
          @Override
          public boolean shouldRun(Description test) {
            return !test.isTest() || test.getMethodName().endsWith("[SMTINTERPOL]");
          }

          @Override
          public String describe() {
            return "the replaced solver";
          }
        };
    JUnitCore core = new JUnitCore();
    core.addListener(
        new RunListener() {
          @Override
          public void testAssumptionFailure(Failure failure) {
            System.out.println("skipped " + failure.getDescription().getMethodName());
          }

          @Override
          public void testFailure(Failure failure) {
            System.out.println("failed " + failure.getTrace());
          }
        });
    System.out.println(
        "ran " + core.run(Request.aClass(StackRun.class).filterWith(replaced)).getRunCount());
  }
}

package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_MODELS;

import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

class ThreadTest extends Contract {
  @Test
  void aShutdownInterruptsARunningCheck() throws Exception {
    ShutdownManager shutdown = ShutdownManager.create();
    try (SolverContext own = backend.open(shutdown.getNotifier());
        ProverEnvironment prover = own.newProverEnvironment()) {
      prover.addConstraint(pigeons(own.getFormulaManager().getBooleanFormulaManager(), 20));
      FutureTask<Boolean> check = new FutureTask<>(prover::isUnsat);
      Thread checking = new Thread(check);
      checking.start();
      // Z3 misses a request that comes before its search has begun, so wait for work to be done.
      while (!check.isDone()
          && ManagementFactory.getThreadMXBean().getThreadCpuTime(checking.getId()) < 200_000_000) {
        checking.join(20);
      }
      shutdown.requestShutdown("enough");
      assertInstanceOf(
          InterruptedException.class,
          assertThrows(ExecutionException.class, check::get).getCause());
    }
  }

  @Test
  void aContextMayMoveBetweenThreads() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS)) {
      prover.addConstraint(is(ints.add(x, y), 5));
      FutureTask<Boolean> elsewhere =
          new FutureTask<>(
              () -> {
                prover.addConstraint(is(y, 2));
                return prover.isUnsat();
              });
      new Thread(elsewhere).start();
      assertFalse(elsewhere.get());
      try (Model model = prover.getModel()) {
        assertEquals(BigInteger.valueOf(3), model.evaluate(x));
      }
    }
  }

  @Test
  void fourContextsRunInFourThreads() throws Exception {
    CyclicBarrier start = new CyclicBarrier(4);
    int[] coins = {5, 7, 11, 13};
    List<FutureTask<Integer>> tasks = new ArrayList<>();
    for (int coin : coins) {
      SolverContext own = backend.open();
      tasks.add(
          new FutureTask<>(
              () -> {
                try (own) {
                  start.await();
                  return unpayableAmounts(own, coin, 6);
                }
              }));
    }
    tasks.forEach(task -> new Thread(task).start());
    for (int i = 0; i < coins.length; i++) {
      // Sylvester: coprime a and b leave (a - 1)(b - 1) / 2 amounts unpayable.
      assertEquals((coins[i] - 1) * (6 - 1) / 2, tasks.get(i).get());
    }
  }

  private static int unpayableAmounts(SolverContext context, int a, int b) throws Exception {
    IntegerFormulaManager ints = context.getFormulaManager().getIntegerFormulaManager();
    IntegerFormula x = ints.makeVariable("x");
    IntegerFormula y = ints.makeVariable("y");
    IntegerFormula paid =
        ints.add(ints.multiply(ints.makeNumber(a), x), ints.multiply(ints.makeNumber(b), y));
    int unpayable = 0;
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      prover.addConstraint(ints.greaterOrEquals(x, ints.makeNumber(0)));
      prover.addConstraint(ints.greaterOrEquals(y, ints.makeNumber(0)));
      for (int amount = 0; amount < a * b; amount++) {
        prover.push(ints.equal(paid, ints.makeNumber(amount)));
        unpayable += prover.isUnsat() ? 1 : 0;
        prover.pop();
      }
    }
    return unpayable;
  }

  /** One pigeon more than holes: no clause learner refutes that for 20 holes. */
  private static BooleanFormula pigeons(BooleanFormulaManager bools, int holes) {
    List<BooleanFormula> rules = new ArrayList<>();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      List<BooleanFormula> places = new ArrayList<>();
      for (int hole = 0; hole < holes; hole++) {
        BooleanFormula here = bools.makeVariable("in" + pigeon + "_" + hole);
        places.add(here);
        for (int other = 0; other < pigeon; other++) {
          rules.add(bools.not(bools.and(here, bools.makeVariable("in" + other + "_" + hole))));
        }
      }
      rules.add(bools.or(places));
    }
    return bools.and(rules);
  }
}

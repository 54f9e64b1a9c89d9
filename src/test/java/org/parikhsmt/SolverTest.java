package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
  private final Terms terms = new Terms();
  private final IntTerm x = terms.intVariable("x");
  private final IntTerm y = terms.intVariable("y");
  private final BoolTerm p = terms.boolVariable("p");
  private final Solver solver = new Solver(terms);

  @Test
  void aModelOutlivesItsScope() {
    solver.push();
    solver.add(x.plus(y).eq(1).and(x.minus(y).eq(7)));
    Model model = assertInstanceOf(Result.Sat.class, solver.check(p)).model();
    solver.pop();
    assertEquals(List.of(), solver.assertions());
    assertInstanceOf(Result.Sat.class, solver.check(x.eq(0)));
    assertEquals("{x=4, y=-3, p=true}", model.toString());
    assertEquals(BigInteger.valueOf(-9), model.value(y.times(3)));
    assertEquals(BigInteger.ZERO, model.value(terms.intVariable("later")));
    assertFalse(model.value(terms.boolVariable("absent")));
    assertThrows(IllegalArgumentException.class, () -> model.value(new Terms().intVariable("x")));
  }

  @Test
  void termsKeepTheirIdentityAcrossScopes() {
    solver.push();
    BoolTerm made = x.plus(y).le(3).or(p);
    solver.add(made);
    assertInstanceOf(Result.Sat.class, solver.check());
    solver.pop();
    assertEquals(made, x.plus(y).le(3).or(p));
  }

  @Test
  void aCoreSeparatesAssertionsFromAssumptions() {
    solver.add(x.eq(y));
    solver.addTracked(p);
    solver.addTracked(x.lt(0));
    assertEquals(
        new Result.Unsat(List.of(x.lt(0)), List.of(y.gt(0))),
        solver.check(terms.boolVariable("q"), y.gt(0)));
  }

  @Test
  void popNeedsAPush() {
    solver.push();
    assertEquals(1, solver.depth());
    solver.pop();
    assertThrows(IllegalStateException.class, solver::pop);
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void everyEngineSolvesAMatrix(Engine engine) {
    SolverOptions options = SolverOptions.defaults().withEngine(engine);
    Equations payable = Equations.of(new long[][] {{3, 5}}, new long[] {11});
    Model model = assertInstanceOf(Result.Sat.class, payable.solve(options)).model();
    assertEquals(List.of(BigInteger.TWO, BigInteger.ONE), model.values(payable.variables()));
    Equations unpayable = Equations.of(new long[][] {{3, 5}}, new long[] {7});
    assertInstanceOf(Result.Unsat.class, unpayable.solve(options));
  }

  @Test
  void aMatrixMayBeHugeOrZero() {
    BigInteger huge = BigInteger.TEN.pow(40);
    Equations system =
        Equations.of(new BigInteger[][] {{huge, BigInteger.ZERO}}, new BigInteger[] {huge.pow(2)});
    Model model = assertInstanceOf(Result.Sat.class, system.solve()).model();
    assertEquals(huge, model.value(system.variables().get(0)));
    assertInstanceOf(Result.Unsat.class, Equations.of(new long[][] {{0}}, new long[] {1}).solve());
  }

  @Test
  void aMatrixMustHaveAShape() {
    assertThrows(IllegalArgumentException.class, () -> Equations.of(new long[0][], new long[0]));
    assertThrows(IllegalArgumentException.class, () -> Equations.of(new long[2][2], new long[1]));
    assertThrows(
        IllegalArgumentException.class,
        () -> Equations.of(new long[][] {{1}, {1, 2}}, new long[2]));
  }

  @Test
  void optionsRefuseNonsense() {
    SolverOptions options = SolverOptions.defaults();
    assertThrows(IllegalArgumentException.class, () -> options.withTimeout(Duration.ZERO));
    assertThrows(IllegalArgumentException.class, () -> options.withMemoryMegabytes(-1));
    assertThrows(IllegalArgumentException.class, () -> options.withThreads(0));
    assertThrows(IllegalArgumentException.class, () -> options.withSearches(Set.of("guess")));
  }

  @Test
  void aTimeoutLeavesTheSolverUsable() {
    solver.setOptions(SolverOptions.defaults().withTimeout(Duration.ofMillis(50)));
    assertEquals(Reason.TIMEOUT, reason(solver.check(terms.parse(Pigeons.script()))));
    solver.setOptions(SolverOptions.defaults());
    assertInstanceOf(Result.Sat.class, solver.check(x.gt(y)));
    assertNotEquals("none", solver.statistics().settledBy());
  }

  @Test
  void anotherThreadCanCancel() throws Exception {
    AtomicBoolean stop = new AtomicBoolean();
    assertEquals(Reason.CANCELLED, reason(stopWhileRunning(stop, thread -> stop.set(true))));
    stop.set(false);
    assertInstanceOf(Result.Sat.class, solver.check(p));
  }

  @Test
  void anInterruptCancels() throws Exception {
    assertEquals(
        Reason.CANCELLED, reason(stopWhileRunning(new AtomicBoolean(), Thread::interrupt)));
    assertInstanceOf(Result.Sat.class, solver.check(p));
  }

  @Test
  void threadsMayShareTerms() {
    List<BigInteger> found =
        IntStream.range(0, 200)
            .parallel()
            .mapToObj(i -> new Solver(terms).check(x.plus(y).eq(3L * i), x.eq(y.times(2))))
            .map(result -> ((Result.Sat) result).model().value(y))
            .toList();
    assertEquals(IntStream.range(0, 200).mapToObj(BigInteger::valueOf).toList(), found);
  }

  private Result stopWhileRunning(AtomicBoolean flag, Consumer<Thread> stop) throws Exception {
    CountDownLatch searching = new CountDownLatch(10);
    solver.setOptions(
        SolverOptions.defaults()
            .withCancellation(
                () -> {
                  searching.countDown();
                  return flag.get();
                }));
    FutureTask<Result> check = new FutureTask<>(() -> solver.check(terms.parse(Pigeons.script())));
    Thread thread = new Thread(check);
    thread.start();
    assertTrue(searching.await(1, TimeUnit.MINUTES));
    stop.accept(thread);
    return check.get();
  }

  private static Reason reason(Result result) {
    return assertInstanceOf(Result.Unknown.class, result).reason();
  }
}

package org.parikhsmt.fuzz.calls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.fuzz.calls.CallSequence.Emptiness;
import org.parikhsmt.fuzz.calls.CallSequence.Result;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

class CallSequenceTest {
  @Test
  void parikhAgreesWithZ3() {
    int sat = 0;
    int unsat = 0;
    for (long seed = 0; seed < 60; seed++) {
      Result result = CallSequence.run(seed);
      assertEquals(Emptiness.AGREED, result.outcome(), result.trace());
      sat += result.sat();
      unsat += result.unsat();
    }
    assertTrue(sat > 40 && unsat > 40, sat + " sat and " + unsat + " unsat");
  }

  @Test
  void aSeedRepeatsItsSequence() {
    assertEquals(CallSequence.run(5), CallSequence.run(5));
  }

  @Test
  void wrongAnswersOfEveryKindAreCaught() {
    assertCaught("isUnsat", answer -> true, "Parikh says unsat");
    assertCaught(
        "evaluate",
        answer -> answer instanceof BigInteger n ? n.add(BigInteger.ONE) : answer,
        "Z3 rejects the model");
    assertCaught("getUnsatCore", answer -> List.of(), "Z3 satisfies the core");
    assertCaught("allSat", answer -> List.of(), "an assignment is missing");
  }

  private static void assertCaught(String method, UnaryOperator<Object> fault, String complaint) {
    UnaryOperator<SolverContext> wrapper = c -> faulty(SolverContext.class, c, method, fault);
    assertTrue(
        LongStream.range(0, 100)
            .mapToObj(seed -> CallSequence.run(seed, wrapper))
            .anyMatch(r -> r.outcome() == Emptiness.DISAGREEMENT && r.trace().contains(complaint)),
        complaint);
  }

  /** Spoils the result of one method, in the object and in the provers and models it hands out. */
  private static <T> T faulty(
      Class<T> type, Object real, String name, UnaryOperator<Object> fault) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Object result;
              try {
                result = method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
              if (result instanceof ProverEnvironment || result instanceof Model) {
                return faulty(method.getReturnType(), result, name, fault);
              }
              return method.getName().equals(name) ? fault.apply(result) : result;
            }));
  }
}

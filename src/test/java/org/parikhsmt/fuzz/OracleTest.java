package org.parikhsmt.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.fuzz.script.CommandList;

class OracleTest {
  @ParameterizedTest
  @CsvSource({
    "Bool, true, UNSAT",
    "Pair, left, UNSAT",
    "(_ BitVec 1), #b0, UNSAT",
    "(Array Unit Pair), ((as const (Array Unit Pair)) left), UNSAT",
    "Unit, only, SAT"
  })
  void oneStoreFillsAnArrayOnlyIfItHasOneCell(String sort, String index, Oracle.Opinion expected) {
    String script =
        """
        (declare-datatypes ((Pair 0)) (((left) (right))))
        (declare-datatypes ((Unit 0)) (((only))))
        (assert (= (store ((as const (Array %1$s Int)) 1) %2$s 0) ((as const (Array %1$s Int)) 0)))
        (check-sat)
        """
            .formatted(sort, index);
    try (Oracle oracle = new Oracle(Duration.ofSeconds(20), true)) {
      assertEquals(expected, oracle.decide(CommandList.parse(script).queries().get(0)));
    }
  }
}

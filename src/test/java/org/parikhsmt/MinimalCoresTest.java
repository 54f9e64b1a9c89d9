package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class MinimalCoresTest {
  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void nothingCanBeSpared(@ForAll long seed) {
    Random random = new Random(seed);
    Terms terms = new Terms();
    Supplier<IntTerm> multiple =
        () -> terms.intVariable("x" + random.nextInt(3)).times(random.nextInt(5) - 2);
    Supplier<BoolTerm> row = () -> multiple.get().plus(multiple.get()).le(random.nextInt(7) - 4);
    List<BoolTerm> formulas =
        Stream.generate(() -> row.get().or(row.get().and(row.get()))).limit(30).distinct().toList();
    Solver solver = new Solver(terms, SolverOptions.defaults().withMinimalCores(true));
    formulas.subList(5, formulas.size()).forEach(solver::addTracked);
    if (solver.check(formulas.subList(0, 5)) instanceof Result.Unsat unsat) {
      List<BoolTerm> core =
          Stream.concat(unsat.core().stream(), unsat.assumptions().stream()).toList();
      assertInstanceOf(Result.Unsat.class, new Solver(terms).check(core));
      for (BoolTerm spared : core) {
        assertInstanceOf(
            Result.Sat.class,
            new Solver(terms).check(core.stream().filter(f -> !f.equals(spared)).toList()));
      }
    }
  }
}

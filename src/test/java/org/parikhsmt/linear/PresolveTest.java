package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;

class PresolveTest {
  @Property(tries = 1500, seed = "1")
  void keepsTheVerdictAndTheWayBack(@ForAll Random random, @ForAll boolean eager) {
    LinearSystem system = RandomSystems.next(random, true);
    boolean feasible = RandomSystems.solve(system, RandomSystems.BOX).isPresent();
    Presolve.Result result = Presolve.run(system, eager, Budget.unlimited());
    if (result instanceof Presolve.Reduced reduced) {
      // Merged variables range over the sum of their ranges.
      int radius = RandomSystems.BOX * (1 + system.variables() - reduced.system().variables());
      Optional<BigInteger[]> solution = RandomSystems.solve(reduced.system(), radius);
      assertEquals(feasible, solution.isPresent());
      solution.ifPresent(point -> assertTrue(system.holdsAt(reduced.back().apply(point))));
    } else {
      LinearSystem core = RandomSystems.restricted(system, ((Presolve.Refuted) result).origin());
      assertTrue(RandomSystems.solve(core, RandomSystems.BOX + 1).isEmpty());
    }
  }

  @Test
  void mergesThePartsOfASplitVariable() {
    List<Constraint> rows = new ArrayList<>();
    for (int v = 0; v < 4; v++) {
      rows.add(Constraint.nonNegative(Affine.variable(v), Origin.NONE));
    }
    rows.add(new Constraint(LinearForm.dense(3, -3, 5, -5), ONE, TWO, Origin.NONE));
    rows.add(new Constraint(LinearForm.dense(7, -7, -2, 2), ONE, BigInteger.TEN, Origin.NONE));
    Presolve.Reduced reduced =
        (Presolve.Reduced) Presolve.run(new LinearSystem(4, rows), Budget.unlimited());
    assertEquals(2, reduced.system().variables());
    assertEquals(2, reduced.system().constraints().size());
  }

  @Property(tries = 500, seed = "2")
  void theStandardFormMapsSolutionsBothWays(@ForAll Random random) {
    LinearSystem system = RandomSystems.next(random, false);
    StandardForm form = StandardForm.of(system);
    RandomSystems.solve(system, RandomSystems.BOX)
        .ifPresent(
            point -> {
              assertTrue(form.equations().holdsAt(form.forward(point)));
              assertArrayEquals(point, form.back(form.forward(point)));
            });
  }
}

package org.parikhsmt.linear;

import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.simplex.Relaxation;

class DerivationTest {
  private static LinearSystem traced(LinearSystem system) {
    List<Constraint> rows = new ArrayList<>();
    for (Constraint row : system.constraints()) {
      rows.add(Constraint.of(row.form(), row.range(), Origin.traced(rows.size())));
    }
    return new LinearSystem(system.variables(), rows);
  }

  @Property(tries = 1000, seed = "1")
  void everySimplexConflictIsACertificate(@ForAll Random random, @ForAll boolean boxed) {
    LinearSystem system = traced(RandomSystems.next(random, boxed));
    Relaxation relaxation = new Relaxation(system, Budget.unlimited());
    assertTrue(
        relaxation.solve()
            || Derivation.refutes(relaxation.conflictOrigin(), system.constraints()::get));
  }

  @Test
  void presolveLeavesACertificateUnlessAStepOnlyKeptFeasibility() {
    Random random = new Random(2);
    int refuted = 0;
    int certified = 0;
    for (int i = 0; i < 3000; i++) {
      LinearSystem system = traced(RandomSystems.next(random, true));
      if (Presolve.run(system, i % 2 == 0, Budget.unlimited())
          instanceof Presolve.Refuted refutation) {
        refuted++;
        certified += Derivation.refutes(refutation.origin(), system.constraints()::get) ? 1 : 0;
      }
    }
    assertTrue(refuted > 1000 && certified > 0.97 * refuted, certified + " of " + refuted);
  }

  @Property(tries = 1000, seed = "3")
  void noStepsRefuteASystemThatHasASolution(@ForAll Random random) {
    LinearSystem system = traced(RandomSystems.next(random, true));
    List<Origin> origins =
        new ArrayList<>(system.constraints().stream().map(Constraint::origin).toList());
    boolean feasible = RandomSystems.solve(system, RandomSystems.BOX).isPresent();
    for (int i = 0; feasible && i < 30; i++) {
      Origin a = origins.get(random.nextInt(origins.size()));
      Origin b = origins.get(random.nextInt(origins.size()));
      BigInteger factor =
          BigInteger.valueOf((random.nextBoolean() ? 1L : -1L) * (1 + random.nextInt(3)));
      origins.add(
          List.of(a.plus(factor, b), a.dividedBy(factor), a.intersect(b), a.and(b))
              .get(random.nextInt(4)));
      assertFalse(Derivation.refutes(origins.get(origins.size() - 1), system.constraints()::get));
    }
  }

  @Test
  void untracedOriginsAreOnlySets() {
    Origin origin = Origin.of(3);
    assertSame(origin, origin.dividedBy(TWO).plus(TWO, Origin.NONE).intersect(origin));
    assertEquals("{3, 5}", origin.minus(TWO, Origin.of(5)).inputs().toString());
  }
}

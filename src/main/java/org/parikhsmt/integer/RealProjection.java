package org.parikhsmt.integer;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.FACES_PER_ROUND;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.simplex.RationalPoint;
import org.parikhsmt.simplex.Simplex;

/**
 * Decides a {@link MixedSystem} by projecting its reals away, one face at a time (Benders 1962).
 * The integer core proposes a point. If no reals go with it, the simplex's conflict adds up to a
 * constraint on the integers alone, which the point breaks. Each conflict is a basis, and there are
 * finitely many, so this ends whether or not the system is bounded.
 */
final class RealProjection {
  private final MixedSystem system;
  private final Query query;
  private final Race<Feasibility> race;
  private final List<Constraint> faces;
  private final Simplex simplex;

  /** For each mixed constraint, the simplex's variable for its real part. */
  private final IntList subjects = new IntList();

  RealProjection(MixedSystem system, Query query, Race<Feasibility> race) {
    this.system = system;
    this.query = query;
    this.race = race;
    faces = new ArrayList<>(system.whole().constraints());
    simplex = new Simplex(query.budget());
    while (simplex.size() < system.whole().variables()) {
      simplex.addReal();
    }
    system.mixed().forEach(side -> subjects.add(simplex.addSlack(system.realPart(side.form()))));
  }

  void nextRound() {
    IntegerCore.enter(
        new LinearSystem(system.whole().variables(), List.copyOf(faces)),
        query,
        race.<Feasibility>open(
            Feasibility.Undecided::new,
            result -> {
              if (result instanceof Feasibility.Feasible found) {
                race.enter(IntegerCore.unitShare(query), () -> complete(found));
              } else if (result instanceof Feasibility.Undecided undecided) {
                race.excuse(undecided.reason());
              } else {
                race.settle(result);
              }
            }));
  }

  /** After each conflict one of its members is left out, so that one round finds several faces. */
  private void complete(Feasibility.Feasible integers) {
    List<Constraint> found = new ArrayList<>();
    BitSet skipped = new BitSet();
    while (found.size() < query.budget().tuned(FACES_PER_ROUND)
        && !holdsWithout(skipped, integers)) {
      found.add(face());
      skipped.set(simplex.conflict().get(0));
    }
    if (found.isEmpty()) {
      race.settle(system.solution(integers, new RationalPoint(simplex)::value));
      return;
    }
    query.statistics().add("faces", found.size());
    faces.addAll(found);
    nextRound();
  }

  private boolean holdsWithout(BitSet skipped, Feasibility.Feasible integers) {
    simplex.bounds().backtrack(0);
    for (int i = skipped.nextClearBit(0); i < subjects.size(); i = skipped.nextClearBit(i + 1)) {
      Halfspace side = system.mixed().get(i);
      query.budget().spend(2 * side.form().cost());
      BigInteger taken =
          side.form().valueAt(v -> system.isReal().test(v) ? ZERO : integers.values().get(v));
      simplex.assertBound(subjects.get(i), true, side.bound().minus(Int.of(taken)), i);
    }
    return simplex.check();
  }

  private Constraint face() {
    LinearForm.Builder form = new LinearForm.Builder();
    Int bound = Int.ZERO;
    Origin origin = Origin.NONE;
    for (int i = 0; i < simplex.conflict().size(); i++) {
      Halfspace side = system.mixed().get(simplex.conflict().get(i));
      Int weight = simplex.conflictCoefficient(i);
      form.add(weight.toBig(), side.form());
      bound = bound.plus(side.bound().times(weight));
      origin = origin.and(side.origin());
    }
    Constraint face = new Halfspace(form.build(), bound, origin).overIntegers();
    assert system.realPart(face.form()).size() == 0 : face;
    return face.normalised(query.budget());
  }
}

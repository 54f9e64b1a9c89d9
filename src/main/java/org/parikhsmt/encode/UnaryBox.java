package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.BOX_CLAUSES;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.search.Cdcl;

/**
 * Confines every variable to a few values, and writes arithmetic as clauses over their bounds
 * (Tamura and others 2009). A model of those is a model of the atoms; that there is none says
 * nothing.
 */
public final class UnaryBox implements AtomOwner {
  /**
   * A variable's values, and the first of its literals: the k-th says that it is more than k above
   * the least.
   */
  private record Ladder(BigInteger least, int steps, int first) {}

  /** {@code form <= bound}. */
  private record Inequality(LinearForm form, BigInteger bound) {}

  private final Cdcl cdcl;
  private final Budget budget;
  private final BigInteger width;
  private final BiFunction<Integer, Budget, Range> ranges;
  private final Map<Integer, Ladder> ladders = new HashMap<>();
  private final Map<Inequality, Integer> literals = new HashMap<>();

  /** What each literal says, until it is wanted. */
  private final Map<Integer, Inequality> unwritten = new HashMap<>();

  private long bytes;

  /** It serves one check, so it never sees a scope popped. */
  public UnaryBox(Cdcl cdcl, int values, BiFunction<Integer, Budget, Range> ranges, Budget budget) {
    this.ranges = ranges;
    this.cdcl = cdcl;
    this.budget = budget;
    width = BigInteger.valueOf(values - 1);
  }

  @Override
  public void begin(Query query) {}

  /** Gives a variable the values of its range from zero upwards, or else those nearest to zero. */
  private void confine(int variable, Range range) {
    BigInteger least = range.upper() == null ? ZERO : range.greatest().subtract(width).min(ZERO);
    least = range.lower() == null ? least : least.max(range.least());
    int steps =
        (range.upper() == null ? width : range.greatest().subtract(least).max(ZERO).min(width))
            .intValue();
    int first = cdcl.newLiteral();
    for (int step = 1; step < steps; step++) {
      int above = cdcl.newLiteral();
      cdcl.addClause(IntList.of(above ^ 1, above - 2));
    }
    ladders.put(variable, new Ladder(least, steps, first));
  }

  private Ladder ladder(int variable) {
    return requireNonNull(ladders.get(variable));
  }

  /** A long {@code distinct} would need more values than a box has, so its guard must be false. */
  @Override
  public boolean claimDistinct(int[] variables, BigInteger[] offsets, int guard, Budget budget) {
    cdcl.addClause(IntList.of(guard ^ 1));
    return true;
  }

  @Override
  public Spreading spread(int variable) {
    return Spreading.UNCHANGED;
  }

  /** The literal is tied to the atom's meaning only once it is {@linkplain #want wanted}. */
  @Override
  public int claim(LinearForm form, BigInteger bound, Budget budget) {
    for (int variable : form.variables()) {
      if (!ladders.containsKey(variable)) {
        confine(variable, ranges.apply(variable, budget));
      }
    }
    return literals.computeIfAbsent(
        new Inequality(form, bound),
        atom -> {
          int literal = cdcl.newLiteral();
          unwritten.put(literal, atom);
          unwritten.put(literal ^ 1, new Inequality(form.negate(), bound.negate().subtract(ONE)));
          return literal;
        });
  }

  @Override
  public boolean want(int literal) {
    Inequality atom = unwritten.remove(literal);
    if (atom != null) {
      define(literal, atom);
    }
    return true;
  }

  /**
   * Writes the clauses for one side of an atom, or makes its literal false if they are too many.
   */
  private void define(int literal, Inequality atom) {
    LinearForm form = atom.form();
    BigInteger room = atom.bound();
    BigInteger rise = ZERO;
    double clauses = 1;
    for (int i = 0; i < form.size(); i++) {
      Ladder ladder = ladder(form.variableAt(i));
      BigInteger weight = form.coefficientAt(i);
      BigInteger steps = BigInteger.valueOf(ladder.steps());
      room =
          room.subtract(
              weight.multiply(weight.signum() > 0 ? ladder.least() : ladder.least().add(steps)));
      rise = rise.add(weight.abs().multiply(steps));
      clauses *= i == 0 ? 1 : ladder(form.variableAt(i - 1)).steps() + 1;
    }
    if (room.compareTo(rise) >= 0) {
      return;
    }
    if (room.signum() < 0 || rise.bitLength() > 60 || clauses > budget.tuned(BOX_CLAUSES)) {
      cdcl.addClause(IntList.of(literal ^ 1));
      return;
    }
    budget.spend(500 + 100 * (long) clauses);
    // The share of the heap is small, since other searches live beside this one.
    bytes += 400 * (long) clauses;
    budget.require(bytes);
    write(form, 0, room.longValue(), rise.longValue(), IntList.of(literal ^ 1));
  }

  /**
   * Unless the clause holds, the terms from this one on, which could rise by so much, stay within
   * the room.
   */
  private void write(LinearForm form, int from, long room, long rise, IntList clause) {
    if (room < 0) {
      cdcl.addClause(IntList.of(clause.toArray()));
      return;
    }
    int term = from;
    while (ladder(form.variableAt(term)).steps() == 0) {
      term++;
    }
    Ladder ladder = ladder(form.variableAt(term));
    long weight = form.coefficientAt(term).abs().longValue();
    long rest = rise - weight * ladder.steps();
    // Fewer steps leave room for all the rest, and the last clause also rules out more steps.
    for (long steps = Math.max(0, Math.floorDiv(room - rest, weight) + 1);
        steps <= Math.min(ladder.steps(), room / weight + 1);
        steps++) {
      int size = clause.size();
      if (steps > 0) {
        clause.add(
            form.coefficientAt(term).signum() > 0
                ? ladder.first() + 2 * ((int) steps - 1) + 1
                : ladder.first() + 2 * (ladder.steps() - (int) steps));
      }
      write(form, term + 1, room - weight * steps, rest, clause);
      clause.truncate(size);
    }
  }

  @Override
  public BigInteger valueOf(int variable) {
    Ladder ladder = ladders.get(variable);
    if (ladder == null) {
      return ZERO;
    }
    return ladder
        .least()
        .add(
            BigInteger.valueOf(
                IntStream.range(0, ladder.steps())
                    .filter(step -> cdcl.trail().value(ladder.first() + 2 * step) > 0)
                    .count()));
  }
}

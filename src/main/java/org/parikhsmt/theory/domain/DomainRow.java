package org.parikhsmt.theory.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.parikhsmt.math.IntList;

/**
 * A sum over small domains, with the atoms {@code sum <= bound} on it. Propagates bounds both ways,
 * and explains with the weakest bounds that suffice. This is the rule of {@link
 * org.parikhsmt.linear.ImpliedBounds} on literals. The sum is over the values' numbers.
 */
final class DomainRow {
  record Bound(long value, int literal) {}

  final Domain[] domains;
  final long[] weights;
  final List<Bound> atoms = new ArrayList<>();
  boolean queued;
  boolean awaitsAutomaton;

  /** The tightest sides that true atoms assert, as of the last propagation; -1 for no literal. */
  int upperLiteral;

  int lowerLiteral;
  long upper;
  long lower;

  DomainRow(Domain[] domains, long[] weights) {
    this.domains = domains;
    this.weights = weights;
  }

  boolean isEquation() {
    return upperLiteral >= 0 && lowerLiteral >= 0 && lower == upper;
  }

  boolean propagate(Deductions out) {
    out.work += 30 + 12L * domains.length + 5L * atoms.size();
    long least = 0;
    long most = 0;
    for (int i = 0; i < domains.length; i++) {
      least += weights[i] * (weights[i] > 0 ? domains[i].low : domains[i].high);
      most += weights[i] * (weights[i] > 0 ? domains[i].high : domains[i].low);
    }
    int position = out.trail.size();
    upperLiteral = -1;
    lowerLiteral = -1;
    for (int k = 0; k < atoms.size(); k++) {
      long value = atoms.get(k).value();
      int literal = atoms.get(k).literal();
      if (value < least || value >= most) {
        int sign = value < least ? 1 : -1;
        int implied = value < least ? literal ^ 1 : literal;
        if (out.trail.value(implied) <= 0
            && !out.imply(
                implied, new Excess(sign, value < least ? value : value + 1, -1, position, out))) {
          return false;
        }
      }
      if (!out.trail.heldBefore(literal, position)
          && !out.trail.heldBefore(literal ^ 1, position)) {
        continue;
      }
      if (out.trail.value(literal) > 0 && (upperLiteral < 0 || value < upper)) {
        upper = value;
        upperLiteral = literal;
      } else if (out.trail.value(literal) < 0 && (lowerLiteral < 0 || value >= lower)) {
        lower = value + 1;
        lowerLiteral = literal ^ 1;
      }
    }
    return (upperLiteral < 0 || tighten(1, upper, upperLiteral, upper - least, position, out))
        && (lowerLiteral < 0 || tighten(-1, lower, lowerLiteral, most - lower, position, out));
  }

  /** Under {@code sign * sum <= sign * side}, no term can take more than the room. */
  private boolean tighten(
      int sign, long side, int sideLiteral, long room, int position, Deductions out) {
    Excess excess = null;
    for (int i = 0; i < domains.length; i++) {
      Domain domain = domains[i];
      long weight = Math.abs(weights[i]);
      if (weight * (domain.high - domain.low) > room) {
        excess = excess == null ? new Excess(sign, side, sideLiteral, position, out) : excess;
        long steps = room / weight;
        if (!out.imply(
            sign * weights[i] > 0
                ? domain.atMost(domain.low + steps)
                : domain.atLeast(domain.high - steps),
            excess)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The self-check of a lemma: by the extremes of the sum, or else by trying all sums. */
  boolean refutes(IntList literals) {
    long from = Long.MIN_VALUE;
    long to = Long.MAX_VALUE;
    for (Bound atom : atoms) {
      for (int literal : literals.toArray()) {
        to = literal == atom.literal() ? Math.min(to, atom.value()) : to;
        from = literal == (atom.literal() ^ 1) ? Math.max(from, atom.value() + 1) : from;
      }
    }
    Set<Long> sums = Set.of(0L);
    for (int i = 0; i < domains.length; i++) {
      TreeSet<Long> next = new TreeSet<>();
      for (int value : domains[i].valuesUnder(literals).stream().toArray()) {
        for (long sum : sums) {
          next.add(sum + weights[i] * value);
        }
      }
      sums = from == to || next.size() < 2 ? next : Set.of(next.first(), next.last());
    }
    long least = from;
    long most = to;
    return sums.stream().noneMatch(sum -> sum >= least && sum <= most);
  }

  /** With the bounds before a position, denying the literal takes the sum past the side. */
  private final class Excess implements Inference {
    private final int sign;
    private final long side;

    /** The true atom of that side; -1 if the side is the denied literal. */
    private final int sideLiteral;

    private final int position;
    private final Deductions out;

    Excess(int sign, long side, int sideLiteral, int position, Deductions out) {
      this.sign = sign;
      this.side = side;
      this.sideLiteral = sideLiteral;
      this.position = position;
      this.out = out;
    }

    @Override
    public boolean refutes(IntList literals) {
      return DomainRow.this.refutes(literals);
    }

    @Override
    public void explain(int literal, IntList causes) {
      out.work += 50 + 30L * domains.length;
      int[] ends = new int[domains.length];
      int own = -1;
      long spare = -sign * side - 1;
      for (int i = 0; i < ends.length; i++) {
        boolean fromAbove = sign * weights[i] < 0;
        int value = domains[i].valueOf(literal);
        if (sideLiteral >= 0 && domains[i].owns(literal)) {
          own = i;
          ends[i] = fromAbove ? value : value + 1;
        } else {
          ends[i] = domains[i].boundBefore(fromAbove, position, out.trail);
        }
        spare += sign * weights[i] * ends[i];
      }

      if (sideLiteral >= 0) {
        causes.add(sideLiteral);
      }
      // Dropping whole bounds is worth more than weakening some.
      for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < ends.length; i++) {
          boolean fromAbove = sign * weights[i] < 0;
          if (i == own) {
            continue;
          }
          int distance = fromAbove ? domains[i].size - 1 - ends[i] : ends[i];
          // A fact of level 0 costs the learnt clause nothing, so no room is spent on it.
          boolean fact = out.trail.levelOf(domains[i].bound(fromAbove, ends[i])) == 0;
          int steps = fact ? 0 : (int) Math.min(distance, spare / Math.abs(weights[i]));
          if (pass == 1 || steps == distance) {
            spare -= steps * Math.abs(weights[i]);
            ends[i] += fromAbove ? steps : -steps;
          }
          if (pass == 1 && steps < distance) {
            causes.add(domains[i].bound(fromAbove, ends[i]));
          }
        }
      }
    }
  }
}

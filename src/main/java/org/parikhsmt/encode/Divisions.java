package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Op;

/** Encodes {@code div} and {@code mod} by a number. */
final class Divisions {
  private record Division(Affine dividend, BigInteger divisor) {}

  /** A division by zero, whose result is unspecified but depends on the dividend alone. */
  private record ByZero(Op op, Affine dividend, Affine result) {}

  private final Slots slots;
  private final Nests nests;
  private final Circuit circuit;
  private final Clausifier clausifier;
  private final Scopes scopes;
  private final Map<Division, Affine> quotients = new HashMap<>();
  private final List<ByZero> byZero = new ArrayList<>();

  Divisions(Slots slots, Nests nests, Circuit circuit, Clausifier clausifier, Scopes scopes) {
    this.slots = slots;
    this.nests = nests;
    this.circuit = circuit;
    this.clausifier = clausifier;
    this.scopes = scopes;
  }

  Affine apply(Op op, Affine term, BigInteger divisor, Budget budget) {
    Affine dividend = nests.shorten(nests.resolve(term, budget));
    if (divisor.signum() == 0) {
      return unspecified(op, dividend, budget);
    }
    Affine quotient = quotient(dividend, divisor.abs());
    return op == Op.DIV
        ? quotient.times(BigInteger.valueOf(divisor.signum()))
        : dividend.plus(divisor.abs().negate(), quotient);
  }

  private Affine quotient(Affine dividend, BigInteger divisor) {
    if (dividend.form().gcd().mod(divisor).signum() == 0) {
      return new Affine(
          dividend.form().dividedBy(divisor), Integers.floorDiv(dividend.constant(), divisor));
    }
    Division division = new Division(dividend, divisor);
    Affine quotient = quotients.get(division);
    if (quotient == null) {
      Range range = slots.range(dividend);
      quotient =
          slots.variable(
              new Range(
                  range.least() == null ? null : Integers.floorDiv(range.least(), divisor),
                  range.most() == null ? null : Integers.floorDiv(range.most(), divisor)));
      scopes.put(quotients, division, quotient);
      Affine remainder = dividend.plus(divisor.negate(), quotient);
      clausifier.require(slots.nonPositive(remainder.times(ONE.negate())));
      clausifier.require(slots.nonPositive(remainder.plus(ONE.subtract(divisor))));
    }
    return quotient;
  }

  private Affine unspecified(Op op, Affine dividend, Budget budget) {
    Affine result = slots.variable(Range.ALL);
    for (ByZero other : byZero) {
      budget.spend(2_000);
      if (other.op() == op) {
        clausifier.require(
            circuit.or(
                slots.zero(dividend.minus(other.dividend())) ^ 1,
                slots.zero(result.minus(other.result()))));
      }
    }
    scopes.add(byZero, new ByZero(op, dividend, result));
    return result;
  }

  /** What an operator gives for a zero divisor, by dividend, in the model just found. */
  Map<BigInteger, BigInteger> table(Op op) {
    Map<BigInteger, BigInteger> table = new TreeMap<>();
    for (ByZero division : byZero) {
      if (division.op() == op) {
        table.put(slots.value(division.dividend()), slots.value(division.result()));
      }
    }
    return table;
  }
}

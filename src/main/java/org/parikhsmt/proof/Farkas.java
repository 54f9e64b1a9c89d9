package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Rule;
import org.parikhsmt.term.Op;

/**
 * A weighted sum of comparisons. Its results are premises for a claim that denies them together.
 */
final class Farkas {
  private final Axioms axioms;
  private final List<Phrase> rows = new ArrayList<>();
  private final List<BigInteger> weights = new ArrayList<>();
  private final List<Claim> support = new ArrayList<>();

  Farkas(Axioms axioms) {
    this.axioms = axioms;
  }

  /** Only an equation may have a negative weight. */
  Farkas add(BigInteger weight, Phrase comparison) {
    weights.add(weight);
    rows.add(comparison);
    return this;
  }

  /** Adds the comparison that a claim starts with. */
  Farkas add(BigInteger weight, Claim equation) {
    support.add(equation);
    return add(weight, axioms.equation(equation));
  }

  /** Adds what the literal of an atom says. */
  Farkas addLiteral(BigInteger weight, int literal) {
    Phrase atom = axioms.phrases.of(literal);
    return (literal & 1) == 0 ? add(weight, atom) : add(weight, axioms.split(atom));
  }

  /** Adds a term minus its normal form. */
  Farkas addNormalisation(BigInteger weight, Polynomials.Normal normal) {
    return normal.equation() == null ? this : add(weight, normal.equation());
  }

  /** The left sides minus the right ones must add up to a number that they cannot be. */
  List<Claim> contradiction() {
    List<Claim> premises = new ArrayList<>(support);
    List<Object> arguments = new ArrayList<>();
    int[] clause = new int[rows.size()];
    for (int i = 0; i < clause.length; i++) {
      Phrase row = rows.get(i);
      if (weights.get(i).signum() < 0) {
        premises.add(axioms.symmetry(row));
        row = axioms.phrases.equation(row.arg(1), row.arg(0));
      }
      arguments.add(weights.get(i).abs());
      arguments.add(row);
      clause[i] = row.literal() ^ 1;
    }
    premises.add(Claim.by(Rule.FARKAS, arguments, clause));
    return premises;
  }

  /**
   * The rows must be equations that add up to {@code left - right}, and then imply {@code left =
   * right}.
   */
  List<Claim> equality(Phrase left, Phrase right) {
    List<Claim> premises = new ArrayList<>(support);
    for (BigInteger sign : List.of(ONE, ONE.negate())) {
      Farkas side =
          new Farkas(axioms)
              .add(
                  ONE,
                  sign.signum() > 0
                      ? axioms.phrases.apply(Op.LT, right, left)
                      : axioms.phrases.apply(Op.LT, left, right));
      for (int i = 0; i < rows.size(); i++) {
        side.add(weights.get(i).multiply(sign), rows.get(i));
      }
      premises.addAll(side.contradiction());
    }
    premises.add(axioms.trichotomy(left, right));
    return premises;
  }
}

package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.term.Op;

/**
 * Proves a comparison {@code <=}, {@code <} or {@code =}, whose sides have their normal forms,
 * equivalent to atoms.
 */
final class Relations {
  private final Polynomials polynomials;
  private final Forms forms;
  private final Axioms axioms;
  private final Budget budget;

  Relations(Polynomials polynomials, Axioms axioms, Budget budget) {
    this.polynomials = polynomials;
    forms = polynomials.forms;
    this.axioms = axioms;
    this.budget = budget;
  }

  /**
   * The literal of an atom, or of an equation with an atom's sides, that means the same; or a
   * constant.
   */
  int canonical(Phrase t) {
    Affine difference = polynomials.difference(t);
    int atMost = forms.nonPositive(t.op() == Op.LT ? difference.plus(ONE) : difference);
    if (t.op() != Op.EQ) {
      return atMost;
    }
    int atLeast = forms.nonPositive(difference.times(ONE.negate()));
    if (atMost < 0 || atMost == (atLeast ^ 1)) {
      return atMost == atLeast ? Forms.TRUE : Forms.FALSE;
    }
    return axioms
        .phrases
        .apply(Op.EQ, axioms.phrases.of((atMost & 1) == 0 ? atMost : atLeast).args)
        .literal();
  }

  /** Clauses that together say what a comparison means in atoms. */
  List<Claim> meaning(Phrase t) {
    Affine difference = polynomials.difference(t);
    int atMost = forms.nonPositive(t.op() == Op.LT ? difference.plus(ONE) : difference);
    List<Claim> clauses = new ArrayList<>();
    add(clauses, () -> clash(t, ONE, atMost ^ 1), t.literal() ^ 1, atMost);
    if (t.op() != Op.EQ) {
      Claim total =
          t.op() == Op.LE ? axioms.total(t.arg(0), t.arg(1)) : axioms.total(t.arg(1), t.arg(0));
      add(
          clauses,
          () ->
              with(
                  total,
                  clash(axioms.phrases.of(total.clause()[t.op() == Op.LE ? 1 : 0]), ONE, atMost)),
          t.literal(),
          atMost ^ 1);
      return clauses;
    }
    int atLeast = forms.nonPositive(difference.times(ONE.negate()));
    add(clauses, () -> clash(t, ONE.negate(), atLeast ^ 1), t.literal() ^ 1, atLeast);
    add(
        clauses,
        () -> {
          Claim cases = axioms.trichotomy(t.arg(0), t.arg(1));
          List<Claim> premises = clash(axioms.phrases.of(cases.clause()[0]), ONE, atLeast);
          premises.addAll(clash(axioms.phrases.of(cases.clause()[1]), ONE, atMost));
          return with(cases, premises);
        },
        t.literal(),
        atMost ^ 1,
        atLeast ^ 1);
    return clauses;
  }

  /** Premises from which a comparison is equivalent to its canonical literal. */
  List<Claim> equivalence(Phrase t, int canonical) {
    List<Claim> premises = meaning(t);
    if (t.op() == Op.EQ && canonical >= 0) {
      premises.addAll(definition(axioms.phrases.of(canonical)));
    }
    return premises;
  }

  /** The meaning of a canonical equation, whose sides no one need have normalised. */
  List<Claim> definition(Phrase equation) {
    polynomials.putFlat(equation.arg(0), new Affine(forms.form(equation), ZERO));
    polynomials.putFlat(equation.arg(1), Affine.of(equation.arg(1).number()));
    return meaning(equation);
  }

  /** Adds a claim without its constants, unless one makes it true. */
  static void add(List<Claim> claims, Supplier<List<Claim>> premises, int... clause) {
    if (Arrays.stream(clause).noneMatch(literal -> literal == Forms.TRUE)) {
      claims.add(
          Claim.from(premises, Arrays.stream(clause).filter(literal -> literal >= 0).toArray()));
    }
  }

  private static List<Claim> with(Claim last, List<Claim> premises) {
    premises.add(last);
    return premises;
  }

  /** A comparison, turned round if the sign is negative, contradicts a literal on the same form. */
  private List<Claim> clash(Phrase t, BigInteger sign, int literal) {
    Farkas sum =
        new Farkas(axioms)
            .add(sign, t)
            .addNormalisation(sign.negate(), polynomials.of(t.arg(0)))
            .addNormalisation(sign, polynomials.of(t.arg(1)));
    return (literal < 0
            ? sum
            : sum.addLiteral(polynomials.difference(t).form().gcd(budget), literal))
        .contradiction();
  }
}

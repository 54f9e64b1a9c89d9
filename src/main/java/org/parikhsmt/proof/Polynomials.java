package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Rule;
import org.parikhsmt.proof.dag.Unprovable;
import org.parikhsmt.term.Op;

/**
 * Brings integer phrases into linear form, with a proof. The checker itself reads only a sum of
 * products.
 */
final class Polynomials {
  /**
   * @param flat a phrase that the checker reads as the value
   * @param equation that the term equals that phrase; null if it is that phrase
   */
  record Normal(Affine value, Phrase flat, @Nullable Claim equation) {}

  final Forms forms;
  private final Axioms axioms;
  private final Budget budget;
  private final Map<Phrase, Normal> normals = new HashMap<>();

  private final Agenda plain;

  Polynomials(Forms forms, Axioms axioms, Budget budget) {
    plain = new Agenda(this::has, this::attemptPlainly, budget);
    this.forms = forms;
    this.axioms = axioms;
    this.budget = budget;
  }

  boolean has(Phrase t) {
    return normals.containsKey(t);
  }

  Normal of(Phrase t) {
    return requireNonNull(normals.get(t));
  }

  /** The left side of a comparison minus its right side. */
  Affine difference(Phrase comparison) {
    return of(comparison.arg(0)).value().minus(of(comparison.arg(1)).value());
  }

  void makeLeaf(Phrase t) {
    putFlat(t, forms.leaf(t));
  }

  void putFlat(Phrase t, Affine value) {
    normals.putIfAbsent(t, new Normal(value, t, null));
  }

  /** The premises are given the phrase that the term is to be proved equal to. */
  void put(Phrase t, Affine value, Function<Phrase, List<Claim>> premises) {
    budget.spend(10 * value.form().cost());
    Phrase flat = forms.write(value);
    normals.put(
        t,
        new Normal(
            value,
            flat,
            flat == t ? null : Claim.from(() -> premises.apply(flat), axioms.equal(t, flat))));
  }

  /** Gives a term the value of another, given premises from which their equation follows. */
  void alias(Phrase t, Phrase other, Supplier<List<Claim>> premises) {
    Normal known = of(other);
    normals.put(
        t,
        new Normal(
            known.value(),
            known.flat(),
            known.flat() == t
                ? null
                : Claim.from(
                    () -> {
                      List<Claim> all = new ArrayList<>(premises.get());
                      if (known.equation() != null) {
                        all.addAll(
                            List.of(
                                known.equation(),
                                axioms.transitivity(List.of(t, other, known.flat()))));
                      }
                      return all;
                    },
                    axioms.equal(t, known.flat()))));
  }

  /** Works a term out with every {@code ite}, division and application as a leaf. */
  void normalise(Phrase t) {
    plain.finish(t);
  }

  private void attemptPlainly(Phrase t) {
    if (!attempt(t, plain)) {
      makeLeaf(t);
    }
  }

  /** An attempt at a number, sum, product or abbreviation; false if it is none of these. */
  boolean attempt(Phrase t, Agenda agenda) {
    if (t.op() == Op.NUMBER) {
      putFlat(t, Affine.of(t.number()));
    } else if (t.op() == Op.ADD || t.op() == Op.MUL) {
      if (agenda.ready(t.args)) {
        combine(t);
      }
    } else {
      Claim unfolding = axioms.unfolding(t);
      if (unfolding == null) {
        return false;
      }
      Phrase meaning = axioms.equation(unfolding).arg(1);
      if (agenda.ready(meaning)) {
        alias(t, meaning, () -> List.of(unfolding));
      }
    }
    return true;
  }

  private void combine(Phrase t) {
    Affine value = t.op() == Op.ADD ? sum(t) : product(t);
    if (t.args.stream()
        .allMatch(
            arg ->
                of(arg).equation() == null
                    && arg.op() != Op.ADD
                    && (arg.op() != Op.MUL || t.op() == Op.ADD))) {
      putFlat(t, value);
      return;
    }
    put(
        t,
        value,
        flat -> {
          Phrase middle =
              axioms.phrases.apply(t.op(), t.args.stream().map(arg -> of(arg).flat()).toList());
          List<Claim> premises = new ArrayList<>();
          if (middle != t) {
            t.args.forEach(
                arg ->
                    premises.add(
                        requireNonNullElseGet(of(arg).equation(), () -> axioms.reflexivity(arg))));
            premises.add(axioms.congruence(t, middle));
            premises.add(axioms.transitivity(List.of(t, middle, flat)));
          }
          premises.add(
              axioms.identity(
                  t.op() == Op.ADD ? Rule.SUM : Rule.PRODUCT, List.of(middle, flat), middle, flat));
          return premises;
        });
  }

  private Affine sum(Phrase t) {
    LinearForm.Builder form = new LinearForm.Builder();
    BigInteger constant = ZERO;
    for (Phrase arg : t.args) {
      form.add(ONE, of(arg).value().form());
      constant = constant.add(of(arg).value().constant());
    }
    return new Affine(form.build(), constant);
  }

  private Affine product(Phrase t) {
    Affine product = Affine.of(ONE);
    for (Phrase arg : t.args) {
      Affine factor = of(arg).value();
      if (factor.form().size() > 0 && product.form().size() > 0) {
        throw new Unprovable(
            "the format has no rule for a product of two terms that are not constant");
      }
      product =
          factor.form().size() == 0
              ? product.times(factor.constant())
              : factor.times(product.constant());
    }
    return product;
  }
}

package org.parikhsmt.proof;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.DEFINITION_TERMS;
import static org.parikhsmt.tuning.Parameter.WORD_BITS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Unprovable;
import org.parikhsmt.term.Op;

/**
 * Gives each formula a {@link Link} to the search and each integer a normal form, on one agenda.
 */
final class Transcoder {
  final Polynomials polynomials;
  final Choices choices;
  final EqualityLemmas equalities;
  final Agenda agenda;
  private final Axioms axioms;
  private final Variables variables;
  private final Budget budget;
  private final Connectives connectives;
  private final Masks masks;
  final Arithmetic arithmetic;
  private final Map<Phrase, Claim> substitutions;

  /** The variables whose substitutes have been asked for. */
  private final Set<Phrase> started = new HashSet<>();

  private final Map<Phrase, Link> links = new HashMap<>();

  /** The terms of declared sorts that have been met. */
  private final Set<Phrase> elements = new HashSet<>();

  Transcoder(Axioms axioms, Variables variables, Map<Phrase, Claim> substitutions, Budget budget) {
    this.axioms = axioms;
    this.variables = variables;
    this.substitutions = substitutions;
    this.budget = budget;
    agenda =
        new Agenda(
            t ->
                t.isFormula()
                    ? links.containsKey(t)
                    : t.isInteger() ? hasValue(t) : elements.contains(t),
            this::attempt,
            budget);
    polynomials = new Polynomials(variables.forms, axioms, budget);
    choices = new Choices(axioms, polynomials, budget);
    masks = new Masks(axioms, polynomials, budget);
    connectives = new Connectives(this, axioms, variables);
    arithmetic = new Arithmetic(this, axioms, variables, connectives, budget);
    equalities = new EqualityLemmas(this, axioms, variables, budget);
  }

  private boolean hasValue(Phrase t) {
    return polynomials.has(t);
  }

  /** Inside an attempt, only for a formula that is ready. */
  Link link(Phrase formula) {
    if (!links.containsKey(formula)) {
      agenda.finish(formula);
    }
    return requireNonNull(links.get(formula));
  }

  void add(Claim claim) {
    variables.add(claim, this::link);
  }

  private void attempt(Phrase t) {
    if (substitutions.containsKey(t) && substitute(t, requireNonNull(substitutions.get(t)))) {
      return;
    }
    if (t.isInteger()) {
      if (!polynomials.attempt(t, agenda)) {
        integer(t);
      }
      return;
    }
    Claim unfolding = axioms.unfolding(t);
    if (!t.isFormula()) {
      element(t, unfolding);
      return;
    }
    Link link = unfolding != null ? alias(t, unfolding) : formula(t);
    if (link != null) {
      links.put(t, link);
    }
  }

  /**
   * False if the variable has to stay, because its term is too long or needs the variable itself.
   */
  private boolean substitute(Phrase variable, Claim equation) {
    Phrase term = axioms.equation(equation).arg(1);
    if (variable.sort.isDeclared()) {
      return false;
    }
    if (started.add(variable) && !agenda.ready(term)) {
      return true;
    }
    if (variable.isFormula() && links.containsKey(term)) {
      links.put(variable, requireNonNull(alias(variable, equation)));
      return true;
    }
    if (!polynomials.has(term) || !isShort(polynomials.of(term).value().form())) {
      return false;
    }
    polynomials.alias(variable, term, () -> List.of(equation));
    return true;
  }

  private boolean isShort(LinearForm form) {
    return form.size() <= budget.tuned(DEFINITION_TERMS)
        || (form.size() <= budget.tuned(WORD_BITS)
            && Arrays.stream(form.variables())
                .allMatch(leaf -> choices.values(variables.forms.leaf(leaf)) != null));
  }

  private @Nullable Link alias(Phrase t, Claim equation) {
    Phrase iff = axioms.equation(equation);
    if (!agenda.ready(iff.arg(1))) {
      return null;
    }
    return variables.link(
        t,
        link(iff.arg(1)).literal,
        () -> {
          List<Claim> premises = link(iff.arg(1)).after(axioms.connective(iff));
          premises.add(equation);
          return premises;
        });
  }

  private @Nullable Link formula(Phrase t) {
    boolean compares =
        t.op() == Op.LE || t.op() == Op.LT || (t.op() == Op.EQ && !t.arg(0).isFormula());
    if (!compares && t.op() != Op.APPLY) {
      return connectives.attempt(t);
    }
    if (!agenda.ready(t.args)) {
      return null;
    }
    if (compares) {
      return t.arg(0).isInteger() ? arithmetic.attempt(t) : equalities.link(t);
    }
    equalities.addApplication(t);
    return variables.link(t, variables.fresh(t, null), List::of);
  }

  private void integer(Phrase t) {
    if (t.op() == Op.ITE) {
      choice(t);
    } else if (agenda.ready(t.args)) {
      Affine divisor = t.op() == Op.APPLY ? Affine.of(ZERO) : polynomials.of(t.arg(1)).value();
      if (divisor.form().size() > 0) {
        throw new Unprovable(
            "the format has no rule for a division by a term that is not constant");
      }
      polynomials.makeLeaf(t);
      if (divisor.constant().signum() == 0) {
        equalities.addApplication(t);
      }
    }
  }

  private void choice(Phrase t) {
    if (!agenda.ready(t.arg(0))) {
      return;
    }
    Link condition = link(t.arg(0));
    int taken = condition.literal == Forms.TRUE ? 1 : 2;
    if (condition.literal < 0 && agenda.ready(t.arg(taken))) {
      polynomials.alias(t, t.arg(taken), () -> condition.after(List.of(axioms.branch(t, taken))));
    } else if (condition.literal >= 0 && agenda.ready(t.args)) {
      int image = variables.image(condition.literal);
      if (!masks.attempt(t, condition, image, agenda)) {
        choices.choose(t, condition, image);
      }
    }
  }

  /** A term of a declared sort has no normal form. Equations tie it to what it stands for. */
  private void element(Phrase t, @Nullable Claim unfolding) {
    if (unfolding != null) {
      variables.later(() -> add(unfolding));
    } else if (t.op() == Op.ITE) {
      variables.later(() -> List.of(1, 2).forEach(side -> add(axioms.branch(t, side))));
    } else if (agenda.ready(t.args)) {
      equalities.addApplication(t);
    } else {
      return;
    }
    elements.add(t);
  }
}

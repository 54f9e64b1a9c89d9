package org.parikhsmt.proof;

import static org.parikhsmt.tuning.Parameter.RECOVERY_CANDIDATES;
import static org.parikhsmt.tuning.Parameter.WORD_BITS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.term.Op;

/**
 * Finds what the assertions define a variable to be: by an equation, or by two clauses that give it
 * a value on either side of a condition. Its user has to break cycles.
 */
final class Substitutions {
  /**
   * A literal of a phrase that is no negation, with premises that make it equivalent to the one it
   * was read from.
   */
  private record Plain(int literal, List<Claim> premises) {}

  /** An equation, with premises from which it follows under some condition. */
  private record Case(Phrase equation, List<Claim> premises) {}

  private final Axioms axioms;
  private final Phrases phrases;
  private final Budget budget;
  private final Polynomials polynomials;
  private final Relations relations;

  /** For each variable, the claim that it equals its term. */
  private final Map<Phrase, Claim> found = new HashMap<>();

  private final Map<Integer, List<Case>> byCondition = new HashMap<>();
  private int leaves;

  private Substitutions(Axioms axioms, Budget budget) {
    this.axioms = axioms;
    this.budget = budget;
    phrases = axioms.phrases;
    polynomials = new Polynomials(new Forms(phrases, () -> leaves++, budget), axioms, budget);
    relations = new Relations(polynomials, axioms, budget);
  }

  static Map<Phrase, Claim> of(List<Claim> assertions, Axioms axioms, Budget budget) {
    Substitutions search = new Substitutions(axioms, budget);
    Map<Integer, Claim> facts = search.conjuncts(assertions);
    facts.forEach(search::readClause);
    facts.forEach(search::readEquation);
    return search.found;
  }

  private Plain plain(int given) {
    List<Claim> premises = new ArrayList<>();
    for (int literal = given; ; ) {
      budget.spend(200);
      Phrase formula = phrases.of(literal);
      Claim unfolding = formula.op() == Op.FUNCTION ? axioms.unfolding(formula) : null;
      if (unfolding != null) {
        premises.add(unfolding);
        premises.addAll(axioms.connective(axioms.equation(unfolding)));
        literal = axioms.equation(unfolding).arg(1).literal() ^ (literal & 1);
      } else if (formula.op() == Op.NOT) {
        premises.addAll(axioms.connective(formula));
        literal = formula.arg(0).literal() ^ (literal & 1) ^ 1;
      } else {
        return new Plain(literal, premises);
      }
    }
  }

  private static boolean isJunction(Phrase formula) {
    return formula.op() == Op.AND || formula.op() == Op.OR || formula.op() == Op.IMPLIES;
  }

  /** The literals that the assertions are conjunctions of, each with its claim. */
  private Map<Integer, Claim> conjuncts(List<Claim> assertions) {
    Map<Integer, Claim> facts = new LinkedHashMap<>();
    for (Deque<Claim> open = new ArrayDeque<>(assertions); !open.isEmpty(); ) {
      Claim given = open.pop();
      Plain plain = plain(given.clause()[0]);
      plain.premises().add(0, given);
      Claim fact = Claim.from(plain::premises, plain.literal());
      Phrase formula = phrases.of(plain.literal());
      if (facts.putIfAbsent(plain.literal(), fact) == null
          && isJunction(formula)
          && Axioms.conjunction(formula) == plain.literal()) {
        for (int i = formula.args.size() - 1; i >= 0; i--) {
          int index = i;
          open.push(
              Claim.from(
                  () -> List.of(fact, axioms.part(formula, index)), Axioms.conjunct(formula, i)));
        }
      }
    }
    return facts;
  }

  private boolean isEquation(int literal) {
    return (literal & 1) == 0
        && phrases.of(literal).op() == Op.EQ
        && phrases.of(literal).args.size() == 2;
  }

  private boolean isOpen(Phrase t) {
    return t.op() == Op.APPLY && t.args.isEmpty() && !found.containsKey(t);
  }

  private void readClause(int literal, Claim fact) {
    Phrase clause = phrases.of(literal);
    if (!isJunction(clause) || clause.args.size() != 2 || Axioms.conjunction(clause) == literal) {
      return;
    }
    for (int i = 0; i < 2; i++) {
      Plain condition = plain(Axioms.conjunct(clause, i));
      Plain result = plain(Axioms.conjunct(clause, 1 - i) ^ 1);
      if (isEquation(result.literal()) && phrases.of(result.literal()).arg(0).isInteger()) {
        List<Claim> premises = new ArrayList<>(List.of(fact, axioms.whole(clause)));
        premises.addAll(condition.premises());
        premises.addAll(result.premises());
        match(condition.literal(), new Case(phrases.of(result.literal()), premises));
      }
    }
  }

  private void match(int condition, Case own) {
    List<Case> opposite = byCondition.getOrDefault(condition ^ 1, List.of());
    for (int k = opposite.size() - 1;
        k >= Math.max(0, opposite.size() - budget.tuned(RECOVERY_CANDIDATES));
        k--) {
      if (join(
          phrases.of(condition),
          (condition & 1) == 0 ? List.of(own, opposite.get(k)) : List.of(opposite.get(k), own))) {
        opposite.remove(k);
        return;
      }
    }
    byCondition.computeIfAbsent(condition, unused -> new ArrayList<>()).add(own);
  }

  private boolean join(Phrase condition, List<Case> cases) {
    LinearForm form = difference(cases.get(0).equation()).form();
    for (int i = form.size() - 1; i >= 0; i--) {
      Claim then = solve(cases.get(0).equation(), form.variableAt(i));
      Claim otherwise = then == null ? null : solve(cases.get(1).equation(), form.variableAt(i));
      if (then != null && otherwise != null) {
        Phrase variable = axioms.equation(then).arg(0);
        Phrase choice =
            phrases.apply(
                Op.ITE, condition, axioms.equation(then).arg(1), axioms.equation(otherwise).arg(1));
        found.put(
            variable,
            Claim.from(
                () -> {
                  List<Claim> premises = new ArrayList<>();
                  for (int side = 1; side <= 2; side++) {
                    Claim branch = axioms.branch(choice, side);
                    premises.addAll(
                        List.of(
                            branch,
                            axioms.symmetry(axioms.equation(branch)),
                            axioms.transitivity(List.of(variable, choice.arg(side), choice)),
                            side == 1 ? then : otherwise));
                    premises.addAll(cases.get(side - 1).premises());
                  }
                  return premises;
                },
                axioms.equal(variable, choice)));
        return true;
      }
    }
    return false;
  }

  private void readEquation(int literal, Claim fact) {
    Phrase equation = phrases.of(literal);
    if (!isEquation(literal)) {
      return;
    }
    if (isOpen(equation.arg(0))) {
      found.put(equation.arg(0), fact);
    } else if (isOpen(equation.arg(1))) {
      Claim mirror = axioms.symmetry(equation);
      found.put(equation.arg(1), Claim.from(() -> List.of(fact, mirror), mirror.clause()[0]));
    } else if (equation.arg(0).isInteger()) {
      LinearForm form = difference(equation).form();
      for (int i = form.size() - 1; i >= 0 && form.size() <= budget.tuned(WORD_BITS) + 1; i--) {
        Claim solved = solve(equation, form.variableAt(i));
        if (solved != null) {
          found.put(
              axioms.equation(solved).arg(0),
              Claim.from(() -> List.of(fact, solved), solved.clause()[0]));
          return;
        }
      }
    }
  }

  private Affine difference(Phrase equation) {
    equation.args.forEach(polynomials::normalise);
    return polynomials.difference(equation);
  }

  /**
   * The claim that an open variable has some value, if the equation holds; null if it says none.
   */
  private @Nullable Claim solve(Phrase equation, int leaf) {
    Phrase variable = polynomials.forms.leaf(leaf);
    Affine value = isOpen(variable) ? difference(equation).solvedFor(leaf) : null;
    if (value == null) {
      return null;
    }
    Phrase solved = phrases.equation(variable, polynomials.forms.write(value));
    polynomials.putFlat(solved.arg(1), value);
    return Claim.from(
        () ->
            Stream.concat(relations.meaning(equation).stream(), relations.meaning(solved).stream())
                .toList(),
        solved.literal(),
        equation.literal() ^ 1);
  }
}

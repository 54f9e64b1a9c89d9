package org.parikhsmt.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.term.Op;

/**
 * Links a connective: to a literal that it has already if constants decide it, and else to a new
 * variable.
 */
final class Connectives {
  private static final int NONE = Integer.MIN_VALUE;

  private final Transcoder transcoder;
  private final Axioms axioms;
  private final Variables variables;

  Connectives(Transcoder transcoder, Axioms axioms, Variables variables) {
    this.transcoder = transcoder;
    this.axioms = axioms;
    this.variables = variables;
  }

  /** Null until its arguments are ready. */
  @Nullable Link attempt(Phrase t) {
    if (t.op() == Op.ITE) {
      return choice(t, t.args, side -> axioms.branch(t, side));
    }
    if (!transcoder.agenda.ready(t.args)) {
      return null;
    }
    int folded =
        switch (t.op()) {
          case TRUE -> Forms.TRUE;
          case FALSE -> Forms.FALSE;
          case NOT -> literal(t.arg(0)) ^ 1;
          case EQ -> choose(literal(t.arg(0)), literal(t.arg(1)), literal(t.arg(1)) ^ 1);
          case XOR -> choose(literal(t.arg(0)), literal(t.arg(1)) ^ 1, literal(t.arg(1)));
          case DISTINCT -> NONE;
          default -> junction(t);
        };
    return gate(t, folded, t.args, () -> axioms.connective(t));
  }

  /**
   * Links a formula that equals the second or the third of the parts, as the first says.
   *
   * @param equation for side 1 or 2, the claim of that equation under its condition
   */
  @Nullable Link choice(Phrase t, List<Phrase> parts, IntFunction<Claim> equation) {
    if (!transcoder.agenda.ready(parts.get(0))) {
      return null;
    }
    int condition = literal(parts.get(0));
    List<Phrase> needed =
        condition >= 0 ? parts : List.of(parts.get(0), parts.get(condition == Forms.TRUE ? 1 : 2));
    if (!transcoder.agenda.ready(needed)) {
      return null;
    }
    return gate(
        t,
        choose(condition, literal(needed.get(1)), literal(needed.get(needed.size() - 1))),
        needed,
        () -> cases(t, parts, equation));
  }

  /** The four clauses of such a choice. */
  List<Claim> cases(Phrase t, List<Phrase> parts, IntFunction<Claim> equation) {
    List<Claim> clauses = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      int side = 1 + i / 2;
      int sign = i % 2;
      clauses.add(
          Claim.from(
              () ->
                  List.of(
                      equation.apply(side),
                      axioms.connective(axioms.phrases.equation(t, parts.get(side))).get(sign)),
              parts.get(0).literal() ^ (side & 1),
              t.literal() ^ sign,
              parts.get(side).literal() ^ sign ^ 1));
    }
    return clauses;
  }

  private Link gate(Phrase t, int folded, List<Phrase> parts, Supplier<List<Claim>> clauses) {
    if (folded == NONE) {
      return variables.link(
          t, variables.fresh(t, new Variables.Meaning(clauses, transcoder::link)), List::of);
    }
    return variables.link(
        t,
        folded,
        () -> {
          List<Claim> premises = new ArrayList<>();
          parts.forEach(part -> transcoder.link(part).addBridges(premises));
          premises.addAll(clauses.get());
          return premises;
        });
  }

  private int literal(Phrase formula) {
    return transcoder.link(formula).literal;
  }

  private static int choose(int condition, int then, int otherwise) {
    if (condition < 0 || then == otherwise) {
      return condition == Forms.FALSE ? otherwise : then;
    }
    return then < 0 && otherwise < 0 ? condition ^ (then & 1) : NONE;
  }

  private int junction(Phrase t) {
    int only = Forms.TRUE;
    for (int i = 0; i < t.args.size() && only != Forms.FALSE; i++) {
      int conjunct = literal(t.arg(i)) ^ (Axioms.conjunct(t, i) & 1);
      only =
          conjunct == Forms.FALSE || only == Forms.TRUE
              ? conjunct
              : conjunct == Forms.TRUE || conjunct == only ? only : NONE;
    }
    return only == NONE ? NONE : only ^ (Axioms.conjunction(t) & 1);
  }
}

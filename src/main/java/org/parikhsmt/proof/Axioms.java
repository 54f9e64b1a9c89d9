package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Head;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.proof.dag.Rule;
import org.parikhsmt.term.Op;

/** The instances of the rules, each with the clause that the checker gives it. */
final class Axioms {
  final Phrases phrases;

  Axioms(Phrases phrases) {
    this.phrases = phrases;
  }

  Claim assume(Phrase formula) {
    return Claim.by(Rule.ASSUME, List.of(formula), formula.literal());
  }

  /** The clauses that define a connective. */
  List<Claim> connective(Phrase t) {
    int self = t.literal();
    List<Phrase> only = List.of(t);
    int a = t.args.isEmpty() ? 0 : t.arg(0).literal();
    int b = t.args.size() < 2 ? 0 : t.arg(1).literal();
    return switch (t.op()) {
      case TRUE -> List.of(Claim.by(Rule.TRUE, List.of(), self));
      case FALSE -> List.of(Claim.by(Rule.FALSE, List.of(), self ^ 1));
      case NOT ->
          List.of(
              Claim.by(Rule.NOT_IN, only, self, a), Claim.by(Rule.NOT_OUT, only, self ^ 1, a ^ 1));
      case EQ ->
          List.of(
              Claim.by(Rule.IFF_BACKWARD, only, self ^ 1, a, b ^ 1),
              Claim.by(Rule.IFF_FORWARD, only, self ^ 1, a ^ 1, b),
              Claim.by(Rule.BOTH_FALSE, only, self, a, b),
              Claim.by(Rule.BOTH_TRUE, only, self, a ^ 1, b ^ 1));
      case XOR -> {
        List<Phrase> left = t.args.subList(0, 1);
        List<Phrase> right = t.args.subList(1, 2);
        yield List.of(
            Claim.by(Rule.XOR_IN, List.of(t.args, left, right), self, a, b ^ 1),
            Claim.by(Rule.XOR_IN, List.of(t.args, right, left), self, b, a ^ 1),
            Claim.by(Rule.XOR_IN, List.of(left, right, t.args), a, b, self ^ 1),
            Claim.by(Rule.XOR_OUT, List.of(t.args, left, right), self ^ 1, a ^ 1, b ^ 1));
      }
      case DISTINCT -> distinct(t);
      default -> {
        List<Claim> all = new ArrayList<>();
        for (int i = 0; i < t.args.size(); i++) {
          all.add(part(t, i));
        }
        all.add(whole(t));
        yield all;
      }
    };
  }

  /** Of {@code and}, {@code or} or {@code =>}: the literal that makes it a conjunction. */
  static int conjunction(Phrase t) {
    return t.literal() ^ (t.op() == Op.AND ? 0 : 1);
  }

  /** The literal of an argument in that conjunction. */
  static int conjunct(Phrase t, int index) {
    return t.arg(index).literal()
        ^ (t.op() == Op.OR || (t.op() == Op.IMPLIES && index == t.args.size() - 1) ? 1 : 0);
  }

  /** The conjunction implies a conjunct. */
  Claim part(Phrase t, int index) {
    Rule rule = t.op() == Op.AND ? Rule.AND_OUT : t.op() == Op.OR ? Rule.OR_IN : Rule.IMPLIES_IN;
    return Claim.by(
        rule, List.of(BigInteger.valueOf(index), t), conjunction(t) ^ 1, conjunct(t, index));
  }

  /** The conjuncts imply the conjunction. */
  Claim whole(Phrase t) {
    int[] clause = new int[t.args.size() + 1];
    Arrays.setAll(clause, i -> i == 0 ? conjunction(t) : conjunct(t, i - 1) ^ 1);
    return Claim.by(
        t.op() == Op.AND ? Rule.AND_IN : t.op() == Op.OR ? Rule.OR_OUT : Rule.IMPLIES_OUT,
        List.of(t),
        clause);
  }

  private List<Claim> distinct(Phrase t) {
    List<Claim> all = new ArrayList<>();
    IntList some = IntList.of(t.literal());
    for (int i = 0; i < t.args.size(); i++) {
      for (int j = i + 1; j < t.args.size(); j++) {
        some.add(equal(t.arg(i), t.arg(j)));
        all.add(
            Claim.by(
                Rule.DISTINCT_OUT,
                List.of(BigInteger.valueOf(i), BigInteger.valueOf(j), t),
                t.literal() ^ 1,
                some.last() ^ 1));
      }
    }
    all.add(Claim.by(Rule.DISTINCT_IN, List.of(t), some.toArray()));
    return all;
  }

  /**
   * An {@code ite} equals its branch 1 or 2, if the condition takes that. The equation comes first.
   */
  Claim branch(Phrase t, int index) {
    return Claim.by(
        index == 1 ? Rule.THEN : Rule.ELSE,
        List.of(t),
        equal(t, t.arg(index)),
        t.arg(0).literal() ^ (index & 1));
  }

  /** The equation of a claim that starts with one. */
  Phrase equation(Claim claim) {
    return phrases.of(claim.clause()[0]);
  }

  /** The equation with what a term abbreviates; null if it is no abbreviation. */
  @Nullable Claim unfolding(Phrase t) {
    if (t.head instanceof Head.Defined defined) {
      Map<Phrase, Phrase> images = new HashMap<>();
      for (int i = 0; i < t.args.size(); i++) {
        images.put(defined.parameters().get(i), t.arg(i));
      }
      return identity(Rule.EXPAND, List.of(t), t, phrases.copy(defined.body(), images));
    } else if (t.head instanceof Head.Annotated) {
      return identity(Rule.UNANNOTATE, List.of(t), t, t.arg(0));
    } else if (t.head instanceof Head.Divisible divisible) {
      Phrase divisor = phrases.number(divisible.divisor());
      return identity(
          Rule.DIVISIBLE,
          List.of(divisible.divisor(), t.arg(0)),
          t,
          phrases.equation(t.arg(0), multiple(t.arg(0), divisor)));
    }
    return switch (t.op()) {
      case SUB -> identity(Rule.MINUS, t.args, t, difference(t.args));
      case ABS ->
          identity(
              Rule.EXPAND,
              List.of(t),
              t,
              phrases.apply(
                  Op.ITE,
                  phrases.apply(Op.LT, t.arg(0), phrases.number(ZERO)),
                  phrases.apply(Op.SUB, t.arg(0)),
                  t.arg(0)));
      case XOR, DIV ->
          t.args.size() == 2
              ? null
              : identity(
                  Rule.EXPAND,
                  List.of(t),
                  t,
                  t.args.stream()
                      .reduce((left, right) -> phrases.apply(t.op(), left, right))
                      .orElseThrow());
      case EQ, LE, LT -> t.args.size() == 2 ? null : chain(t);
      case GE, GT ->
          t.args.size() > 2
              ? chain(t)
              : identity(
                  t.op() == Op.GE ? Rule.AT_LEAST : Rule.GREATER,
                  t.args,
                  t,
                  phrases.apply(t.op() == Op.GE ? Op.LE : Op.LT, t.arg(1), t.arg(0)));
      default -> null;
    };
  }

  private Phrase difference(List<Phrase> args) {
    List<Phrase> summands = new ArrayList<>(args);
    for (int i = args.size() == 1 ? 0 : 1; i < args.size(); i++) {
      summands.set(i, phrases.apply(Op.MUL, phrases.number(ONE.negate()), args.get(i)));
    }
    return args.size() == 1 ? summands.get(0) : phrases.apply(Op.ADD, summands);
  }

  private Claim chain(Phrase t) {
    return identity(
        Rule.EXPAND,
        List.of(t),
        t,
        phrases.apply(
            Op.AND,
            IntStream.range(1, t.args.size())
                .mapToObj(i -> phrases.apply(t.op(), t.arg(i - 1), t.arg(i)))
                .toList()));
  }

  Claim identity(Rule rule, List<?> arguments, Phrase left, Phrase right) {
    return Claim.by(rule, arguments, equal(left, right));
  }

  Claim reflexivity(Phrase t) {
    return identity(Rule.REFLEXIVITY, List.of(t), t, t);
  }

  /** The equation implies its mirror image, which comes first. */
  Claim symmetry(Phrase equation) {
    return Claim.by(
        Rule.SYMMETRY,
        List.of(equation.arg(1), equation.arg(0)),
        equal(equation.arg(1), equation.arg(0)),
        equation.literal() ^ 1);
  }

  /** For a path of three or more terms. */
  Claim transitivity(List<Phrase> path) {
    int[] clause = new int[path.size()];
    Arrays.setAll(
        clause,
        i ->
            i == 0
                ? equal(path.get(0), path.get(path.size() - 1))
                : equal(path.get(i - 1), path.get(i)) ^ 1);
    return Claim.by(Rule.TRANSITIVITY, path, clause);
  }

  Claim congruence(Phrase left, Phrase right) {
    int[] clause = new int[left.args.size() + 1];
    Arrays.setAll(
        clause, i -> i == 0 ? equal(left, right) : equal(left.arg(i - 1), right.arg(i - 1)) ^ 1);
    return Claim.by(Rule.CONGRUENCE, List.of(left, right), clause);
  }

  /** Either {@code a <= b} or {@code b < a}. */
  Claim total(Phrase a, Phrase b) {
    return Claim.by(
        Rule.TOTAL,
        List.of(a, b),
        phrases.apply(Op.LE, a, b).literal(),
        phrases.apply(Op.LT, b, a).literal());
  }

  /** Less, greater or equal, in this order. */
  Claim trichotomy(Phrase a, Phrase b) {
    return Claim.by(
        Rule.TRICHOTOMY,
        List.of(a, b),
        phrases.apply(Op.LT, a, b).literal(),
        phrases.apply(Op.LT, b, a).literal(),
        equal(a, b));
  }

  /** Either {@code k + 1 <= t}, or the atom {@code t <= k}. */
  Claim split(Phrase atom) {
    BigInteger bound = atom.arg(1).number();
    return Claim.by(
        Rule.SPLIT,
        List.of(atom.arg(0), bound),
        phrases.apply(Op.LE, phrases.number(bound.add(ONE)), atom.arg(0)).literal(),
        atom.literal());
  }

  /** What defines a {@code div} or {@code mod}, each unless the divisor is zero. */
  List<Claim> division(Phrase t) {
    Phrase multiple = multiple(t.arg(0), t.arg(1));
    int byZero = equal(t.arg(1), phrases.number(ZERO));
    if (t.op() == Op.MOD) {
      return List.of(
          Claim.by(Rule.MOD, t.args, equal(phrases.apply(Op.ADD, multiple, t), t.arg(0)), byZero));
    }
    Phrase next = phrases.apply(Op.ADD, multiple, phrases.apply(Op.ABS, t.arg(1)));
    return List.of(
        Claim.by(Rule.DIV_LOW, t.args, phrases.apply(Op.LE, multiple, t.arg(0)).literal(), byZero),
        Claim.by(Rule.DIV_HIGH, t.args, phrases.apply(Op.LT, t.arg(0), next).literal(), byZero));
  }

  private Phrase multiple(Phrase dividend, Phrase divisor) {
    return phrases.apply(Op.MUL, divisor, phrases.apply(Op.DIV, dividend, divisor));
  }

  int equal(Phrase left, Phrase right) {
    return phrases.equation(left, right).literal();
  }
}

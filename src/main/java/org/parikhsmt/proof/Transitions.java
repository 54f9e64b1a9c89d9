package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.PROOF_PATHS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.math.IntList;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.term.Op;

/**
 * For encodings of programs, which step a location through nests of choices: the values that such a
 * nest can reach from those of the one before it, its selector, and a clause for each way there.
 */
final class Transitions {
  /**
   * The conditions on the way to a part of a nest, and the claim that the nest then equals that
   * part.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Path(int[] conditions, Phrase end, @Nullable Claim equation) {}

  /** By value, the equation of the nest with it. */
  final NavigableMap<BigInteger, Phrase> equations = new TreeMap<>();

  /** Each says that a value of the selector and some conditions give a value of the nest. */
  final List<Claim> clauses = new ArrayList<>();

  private final Phrase nest;
  private final Axioms axioms;
  private final Polynomials polynomials;
  private final Budget budget;
  private final List<Path> paths = new ArrayList<>();
  private final List<Claim> cases = new ArrayList<>();
  private @Nullable Transitions selector;
  private @Nullable Claim cover;

  private Transitions(Phrase nest, Axioms axioms, Polynomials polynomials, Budget budget) {
    this.nest = nest;
    this.axioms = axioms;
    this.polynomials = polynomials;
    this.budget = budget;
  }

  /**
   * Null if the nest has too many paths, or ends in anything but numbers, bits and one known nest.
   */
  static @Nullable Transitions of(
      Phrase nest,
      Map<Phrase, Transitions> known,
      Axioms axioms,
      Polynomials polynomials,
      Budget budget) {
    Transitions table = new Transitions(nest, axioms, polynomials, budget);
    if (!table.explore(known)) {
      return null;
    }
    Phrase test = nest.arg(0);
    table.selector =
        table.selector != null || test.op() != Op.EQ ? table.selector : known.get(test.arg(0));
    if (table.selector == null) {
      table.follow(null);
    } else {
      table.selector.equations.values().forEach(table::follow);
    }
    return table;
  }

  /** The claim that one of the equations holds. */
  Claim cover() {
    if (cover == null) {
      cover =
          Claim.from(
              () ->
                  Stream.concat(cases.stream(), Stream.ofNullable(selector).map(Transitions::cover))
                      .toList(),
              equations.values().stream().mapToInt(Phrase::literal).toArray());
    }
    return cover;
  }

  /**
   * Premises that refute a literal, of an atom or a true equation, which no value of the nest
   * satisfies.
   */
  List<Claim> refute(int literal) {
    List<Claim> premises = new ArrayList<>();
    equations.values().forEach(equation -> premises.addAll(exclusion(equation, literal)));
    premises.add(cover());
    return premises;
  }

  private List<Claim> exclusion(Phrase equation, int literal) {
    Phrase other = axioms.phrases.of(literal);
    boolean above = equation.arg(1).number().compareTo(other.arg(1).number()) > 0;
    Farkas sum = new Farkas(axioms).add(above ? ONE.negate() : ONE, equation);
    return (other.op() == Op.EQ
            ? sum.add(above ? ONE : ONE.negate(), other)
            : sum.addLiteral(ONE, literal))
        .contradiction();
  }

  private boolean explore(Map<Phrase, Transitions> known) {
    Deque<Path> open = new ArrayDeque<>(List.of(new Path(new int[0], nest, null)));
    for (int left = budget.tuned(PROOF_PATHS); !open.isEmpty(); left--) {
      Path path = open.pop();
      Phrase end = path.end();
      Transitions earlier = known.get(end);
      budget.spend(500 + 10L * path.conditions().length);
      if (left < 0 || (earlier != null && selector != null && selector != earlier)) {
        return false;
      }
      if (earlier != null || end.op() == Op.NUMBER) {
        selector = earlier != null ? earlier : selector;
        paths.add(path);
      } else if (end.op() == Op.ITE) {
        for (int side = 2; side >= 1; side--) {
          step(path, end.arg(0).literal() ^ (side - 1), axioms.branch(end, side), open);
        }
      } else if (!throughBit(path, open)) {
        return false;
      }
    }
    return true;
  }

  /** For a number plus a multiple of a bit. */
  private boolean throughBit(Path path, Deque<Path> open) {
    polynomials.normalise(path.end());
    Affine value = polynomials.of(path.end()).value();
    Phrase bit = polynomials.forms.leaf(value.form().variableAt(0));
    for (int side = 1; side <= 2 && Choices.isBit(bit); side++) {
      Claim branch = axioms.branch(bit, side);
      BigInteger factor = value.form().coefficientAt(0);
      Phrase number =
          axioms.phrases.number(value.constant().add(factor.multiply(bit.arg(side).number())));
      step(
          path,
          branch.clause()[1] ^ 1,
          Claim.from(
              () -> new Farkas(axioms).add(factor, branch).equality(path.end(), number),
              axioms.equal(path.end(), number),
              branch.clause()[1]),
          open);
    }
    return Choices.isBit(bit);
  }

  /** Goes on under a condition, by a claim that starts with an equation for the path's end. */
  private void step(Path path, int condition, Claim branch, Deque<Path> open) {
    if (Arrays.stream(path.conditions()).anyMatch(earlier -> earlier == (condition ^ 1))) {
      return;
    }
    int[] conditions = Arrays.copyOf(path.conditions(), path.conditions().length + 1);
    conditions[conditions.length - 1] = condition;
    Phrase next = axioms.equation(branch).arg(1);
    Claim before = path.equation();
    open.push(
        new Path(
            conditions,
            next,
            before == null
                ? branch
                : Claim.from(
                    () ->
                        List.of(
                            before, branch, axioms.transitivity(List.of(nest, path.end(), next))),
                    IntStream.concat(
                            IntStream.of(axioms.equal(nest, next)),
                            Arrays.stream(conditions).map(literal -> literal ^ 1))
                        .toArray())));
  }

  /** Adds the ways from one value of the selector, or from anywhere if there is none. */
  private void follow(@Nullable Phrase from) {
    List<Claim> ways = new ArrayList<>();
    IntList reached = from == null ? new IntList() : IntList.of(from.literal() ^ 1);
    for (Path path : paths) {
      if (allows(from, path)) {
        Phrase number = path.end().op() == Op.NUMBER ? path.end() : requireNonNull(from).arg(1);
        Phrase target =
            equations.computeIfAbsent(
                number.number(), value -> axioms.phrases.equation(nest, number));
        reached.add(target.literal());
        ways.add(way(from, path, target));
      }
    }
    clauses.addAll(ways);
    cases.add(Claim.from(() -> ways, reached.toArray()));
  }

  private boolean isTest(@Nullable Phrase from, int condition) {
    Phrase test = axioms.phrases.of(condition);
    return from != null
        && test.op() == Op.EQ
        && test.arg(0) == from.arg(0)
        && test.arg(1).op() == Op.NUMBER;
  }

  private boolean allows(@Nullable Phrase from, Path path) {
    budget.spend(50);
    for (int i = path.conditions().length - 1; i >= 0; i--) {
      int condition = path.conditions()[i];
      if (isTest(from, condition)
          && (axioms.phrases.of(condition) == from) != ((condition & 1) == 0)) {
        return false;
      }
    }
    return true;
  }

  private Claim way(@Nullable Phrase from, Path path, Phrase target) {
    IntStream head =
        from == null
            ? IntStream.of(target.literal())
            : IntStream.of(target.literal(), from.literal() ^ 1);
    return Claim.from(
        () -> {
          List<Claim> premises = new ArrayList<>();
          for (int condition : path.conditions()) {
            if (from != null && isTest(from, condition) && (condition & 1) != 0) {
              premises.addAll(exclusion(from, condition ^ 1));
            }
          }
          premises.add(requireNonNull(path.equation()));
          if (path.end() != target.arg(1)) {
            premises.add(axioms.transitivity(List.of(nest, path.end(), target.arg(1))));
          }
          return premises;
        },
        IntStream.concat(
                head,
                Arrays.stream(path.conditions())
                    .filter(condition -> !isTest(from, condition))
                    .map(condition -> condition ^ 1))
            .toArray());
  }
}

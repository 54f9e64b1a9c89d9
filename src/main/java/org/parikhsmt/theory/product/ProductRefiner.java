package org.parikhsmt.theory.product;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.BRIDGED_PRODUCTS;
import static org.parikhsmt.tuning.Parameter.BRIDGE_ROUND;
import static org.parikhsmt.tuning.Parameter.EAGER_VALUES;
import static org.parikhsmt.tuning.Parameter.LEMMA_BITS;
import static org.parikhsmt.tuning.Parameter.LEMMA_MODULUS;
import static org.parikhsmt.tuning.Parameter.LEMMA_PRECISION;
import static org.parikhsmt.tuning.Parameter.PRODUCT_ROUNDS;
import static org.parikhsmt.tuning.Parameter.RESIDUE_ROUND;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Refiner;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.lower.Powers;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.FactorRanges;
import org.parikhsmt.product.NamedQuotient;
import org.parikhsmt.product.RemainderLemmas;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;
import org.parikhsmt.theory.product.Monomials.Product;

/**
 * Takes products, quotients and powers of unknowns. Each becomes a variable, and a candidate that
 * is no model gets lemmas about those that it has wrong. That need not end, so it may give up.
 */
public final class ProductRefiner implements Refiner {
  public static final String INCOMPLETE =
      "incomplete: products of unknowns without bounds gave neither a model nor a contradiction";

  private static final List<BigInteger> SMALL_MODULI =
      IntStream.of(2, 3, 4, 5, 7, 8, 9).mapToObj(BigInteger::valueOf).toList();

  private final Exprs exprs;
  private final UndoLog log;
  private final Monomials monomials;
  private final Map<Expr, Expr> images = new HashMap<>();
  private final Map<List<Expr>, NamedQuotient> quotients = new LinkedHashMap<>();

  /** The formulas with products that have been given, assumed or not. */
  private final List<Expr> roots = new ArrayList<>();

  /** The facts that are to go with the next goal. */
  private final List<Expr> pending = new ArrayList<>();

  /** The small numbers by which the formulas divide. */
  private final Set<BigInteger> moduli = new LinkedHashSet<>();

  /** The products that have had all their lemmas at once. */
  private final Set<Expr> exact = new HashSet<>();

  /** The remainders by unknowns that have not been given to {@link RemainderLemmas} yet. */
  private final Deque<Expr> remainders = new ArrayDeque<>();

  private int rounds;
  private @Nullable String failure;

  public ProductRefiner(Workbench bench) {
    exprs = bench.exprs;
    log = bench.log;
    monomials = new Monomials(exprs, log);
  }

  @Override
  public void begin(Budget budget) {
    rounds = 0;
    failure = null;
  }

  @Override
  public Goal abstracted(Goal goal, Budget budget) {
    List<Expr> facts = new ArrayList<>();
    goal.facts().forEach(fact -> facts.add(root(fact, budget)));
    List<Expr> assumptions = goal.assumptions().stream().map(e -> root(e, budget)).toList();
    while (!remainders.isEmpty()) {
      Expr lemma = RemainderLemmas.lemma(remainders.remove(), exprs, budget);
      if (lemma != null) {
        facts.add(root(lemma, budget));
      }
    }
    if (!monomials.fresh.isEmpty()) {
      facts.addAll(narrowFactors(goal, budget));
    }
    facts.addAll(pending);
    pending.clear();
    return new Goal(facts, assumptions);
  }

  /** A new product that has a factor with few values gets all its lemmas at once. */
  private List<Expr> narrowFactors(Goal goal, Budget budget) {
    FactorRanges ranges = new FactorRanges(goal.facts(), List.of(), budget);
    ProductLemmas lemmas =
        new ProductLemmas(exprs, monomials, new Evaluator(new Valuation(Map.of())), budget);
    BigInteger most = BigInteger.valueOf(budget.tuned(EAGER_VALUES));
    for (Expr variable : monomials.fresh) {
      monomials.splits(variable).stream()
          .filter(p -> ranges.of(p.right()).isBounded())
          .min(Comparator.comparing(p -> requireNonNull(ranges.of(p.right()).width())))
          .filter(p -> requireNonNull(ranges.of(p.right()).width()).compareTo(most) < 0)
          .ifPresent(
              p -> {
                lemmas.everyValue(p, ranges.of(p.right()));
                log.add(exact, variable);
              });
    }
    monomials.fresh.clear();
    return lemmas.lemmas();
  }

  private Expr root(Expr formula, Budget budget) {
    Expr simpler = Expansion.alone(formula, exprs, budget);
    if (simpler.contains(Trait.NON_LINEAR)) {
      log.add(roots, simpler);
    }
    for (Expr e : Walk.subterms(List.of(simpler), e -> e.contains(Trait.DIVISION))) {
      if ((e.op() == Op.DIV || e.op() == Op.MOD) && e.arg(1).isNumber()) {
        BigInteger modulus = e.arg(1).number().abs();
        if (modulus.compareTo(ONE) > 0
            && modulus.compareTo(BigInteger.valueOf(budget.tuned(LEMMA_MODULUS))) <= 0) {
          log.add(moduli, modulus);
        }
      }
    }
    return linear(simpler, budget);
  }

  private Expr linear(Expr term, Budget budget) {
    Walk.postOrder(
        term,
        e -> !e.contains(Trait.NON_LINEAR) || images.containsKey(e),
        e -> log.put(images, e, replace(e, budget)));
    return image(term);
  }

  private Expr image(Expr e) {
    return images.getOrDefault(e, e);
  }

  private Expr replace(Expr e, Budget budget) {
    budget.spend(200 + 30L * e.arity());
    Expr made = exprs.rebuild(e, this::image);
    Expr image = made;
    if (made.op() == Op.MUL && made.contains(Trait.NON_LINEAR)) {
      image = monomials.times(made.arg(0), made.arg(1), budget);
    } else if (NamedQuotient.isByUnknown(made)) {
      image = quotient(made, budget).total(made, exprs);
      if (e.op() == Op.MOD) {
        remainders.add(e);
      }
    } else if (Powers.isPower(made)) {
      image = exprs.variable("power", e.sort());
    }
    return requireNonNull(RealOp.widened(image, e.sort(), exprs));
  }

  private NamedQuotient quotient(Expr division, Budget budget) {
    List<Expr> key = NamedQuotient.key(division, exprs);
    NamedQuotient quotient = quotients.get(key);
    if (quotient == null) {
      Expr value = exprs.variable("quotient", division.sort());
      Expr divisor = division.arg(1);
      quotient =
          new NamedQuotient(
              division.arg(0), divisor, value, monomials.times(value, divisor, budget));
      log.put(quotients, key, quotient);
      pending.add(quotient.definition(exprs));
    }
    return quotient;
  }

  @Override
  public void encoded(Budget budget) {}

  @Override
  public @Nullable String failure() {
    return failure;
  }

  @Override
  public @Nullable Valuation review(Valuation candidate, Budget budget) {
    Evaluator values = new Evaluator(candidate, budget);
    try {
      // An assumption that is false in the abstraction has not been made in this check.
      List<Expr> broken =
          roots.stream().filter(root -> values.holds(image(root)) && !values.holds(root)).toList();
      if (broken.isEmpty()) {
        return candidate;
      } else if (++rounds > budget.tuned(PRODUCT_ROUNDS)) {
        failure = INCOMPLETE;
      } else {
        refine(Walk.subterms(broken, e -> isWrong(e, values)), values, budget);
      }
    } catch (Unsupported e) {
      failure = "incomplete: " + e.getMessage();
    } catch (TooLarge e) {
      failure = e.reason;
    }
    return null;
  }

  private boolean isWrong(Expr e, Evaluator values) {
    return e.contains(Trait.NON_LINEAR) && !values.evaluate(e).equals(values.evaluate(image(e)));
  }

  private void refine(List<Expr> wrongTerms, Evaluator values, Budget budget) {
    ProductLemmas lemmas = new ProductLemmas(exprs, monomials, values, budget);
    List<Expr> suspects = new ArrayList<>();
    for (Expr e : wrongTerms) {
      Expr made = exprs.rebuild(e, this::image);
      if (Powers.isPower(made)) {
        refinePower(made, image(e), values, budget);
      } else if (NamedQuotient.isByUnknown(made)) {
        suspects.add(quotient(made, budget).multiple());
      } else if (e.op() == Op.MUL) {
        suspects.add(image(e));
      }
    }
    List<Product> wrong = products(suspects).stream().filter(lemmas::isWrong).toList();
    if (wrong.stream()
        .flatMap(p -> Stream.of(p.left(), p.right(), p.result()))
        .map(e -> (Rational) values.evaluate(e))
        .anyMatch(
            v ->
                v.bitLength() > budget.tuned(LEMMA_BITS)
                    || v.denominator().bitLength() > budget.tuned(LEMMA_PRECISION))) {
      failure = INCOMPLETE;
      return;
    }
    // The general lemmas go first. There are finitely many, and each rules out far more.
    wrong.forEach(lemmas::signs);
    if (lemmas.isEmpty()) {
      wrong.forEach(p -> lemmas.order(p, exact));
      wrong.forEach(lemmas::square);
      wrong.forEach(p -> lemmas.residues(p, moduli));
    }
    if (lemmas.isEmpty() && rounds >= budget.tuned(BRIDGE_ROUND)) {
      compareAll(wrong, lemmas, budget);
    }
    if (lemmas.isEmpty()) {
      wrong.forEach(lemmas::tangent);
      if (rounds >= budget.tuned(RESIDUE_ROUND)) {
        wrong.forEach(p -> lemmas.residues(p, SMALL_MODULI));
      }
    }
    pending.addAll(lemmas.lemmas());
    failure = failure == null && pending.isEmpty() ? INCOMPLETE : failure;
  }

  /** Where there are few products, orders each against every other, and against pairs. */
  private void compareAll(List<Product> wrong, ProductLemmas lemmas, Budget budget) {
    List<Product> all =
        products(
            Stream.concat(
                    roots.stream().map(this::image),
                    quotients.values().stream().map(NamedQuotient::multiple))
                .toList());
    if (all.size() <= budget.tuned(BRIDGED_PRODUCTS)) {
      List<Product> bridges = products(monomials.bridges(all));
      bridges.forEach(lemmas::signs);
      bridges.forEach(p -> lemmas.order(p, Set.of()));
      if (lemmas.isEmpty()) {
        wrong.forEach(lemmas::orderOfThree);
      }
    }
  }

  /** The monomials of some terms, and their factors. */
  private List<Product> products(List<Expr> suspects) {
    List<Product> found = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(suspects);
    for (Expr e = open.poll(); e != null; e = open.poll()) {
      if (seen.add(e)) {
        open.addAll(e.args());
        for (Product p : monomials.splits(e)) {
          open.add(p.left());
          open.add(p.right());
          found.add(p);
        }
      }
    }
    return found;
  }

  /** Says what the power is at this exponent, and for a fixed base above 1, that it grows. */
  private void refinePower(Expr power, Expr result, Evaluator values, Budget budget) {
    Expr base = power.arg(0);
    Rational exponent = (Rational) values.evaluate(power.arg(1));
    if (exponent.numerator().abs().compareTo(BigInteger.valueOf(budget.tuned(LEMMA_BITS))) > 0
        || !exponent.isWhole()) {
      failure = INCOMPLETE;
      return;
    }
    Expr at = exprs.constant(Sort.INT, exponent);
    Expr value = Powers.spelled(power, base, exponent.numerator(), exprs);
    boolean grows = base.isConstant() && ((Rational) base.value()).compareTo(Rational.of(ONE)) > 0;
    Expr undefined =
        power.isReal() && exponent.signum() <= 0
            ? exprs.apply(Op.EQ, base, exprs.number(0))
            : exprs.bool(false);
    for (Op relation : grows ? List.of(Op.LE, Op.GE) : List.of(Op.EQ)) {
      Expr lemma =
          new Lowering(exprs)
              .sameSort(
                  exprs.apply(
                      Op.OR,
                      undefined,
                      exprs.not(exprs.apply(relation, power.arg(1), at)),
                      exprs.apply(relation, result, value)));
      pending.add(root(lemma, budget));
    }
  }
}

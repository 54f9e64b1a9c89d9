package org.parikhsmt.theory.word;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.encode.Encoder;
import org.parikhsmt.encode.Refiner;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Polarity;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;

/**
 * Replaces bit-vectors by {@link Gates}. Wherever they meet the rest of a goal, a Boolean variable
 * stands for a signal: for a comparison, for the condition of a choice, and for each bit of a
 * conversion to or from an integer. It never rejects a model. No function may take or give a word.
 */
public final class WordRefiner implements Refiner {
  private final Workbench bench;
  private final Exprs exprs;
  private final UndoLog log;
  private final Encoder encoder;
  private final Gates gates = new Gates();
  private final WordCircuits circuits = new WordCircuits(gates);
  private final GateClauses clauses;

  /** The bits of each word, and the one bit of each formula that has needed a signal. */
  private final Map<Expr, int[]> signals = new HashMap<>();

  /** What stands for each other term that has a word in it. */
  private final Map<Expr, Expr> images = new HashMap<>();

  private final List<Expr> variables = new ArrayList<>();
  private final Map<Integer, Expr> proxies = new HashMap<>();
  private final Map<Expr, Integer> meanings = new HashMap<>();

  /** The proxies that imply their signal, and the negated ones that imply its negation. */
  private final Set<Fact> tied = new HashSet<>();

  private final List<Fact> untied = new ArrayList<>();
  private final List<Expr> definitions = new ArrayList<>();

  public WordRefiner(Workbench bench, Cdcl cdcl, Encoder encoder) {
    this.bench = bench;
    this.encoder = encoder;
    exprs = bench.exprs;
    log = bench.log;
    clauses = new GateClauses(gates, cdcl);
  }

  @Override
  public void begin(Budget budget) {
    circuits.budget = budget;
  }

  @Override
  public Goal abstracted(Goal goal, Budget budget) {
    int size = gates.count();
    int mark = clauses.mark();
    log.onPop(
        () -> {
          clauses.undo(mark);
          gates.truncate(size);
        });
    List<Expr> facts = new ArrayList<>(goal.facts().stream().map(this::reduce).toList());
    List<Expr> assumptions = goal.assumptions().stream().map(this::reduce).toList();
    facts.addAll(definitions);
    definitions.clear();
    List<Expr> roots = new ArrayList<>(facts);
    roots.addAll(assumptions);
    Set<Expr> negative = Polarity.negative(roots, e -> true);
    Set<Expr> positive = Polarity.negative(roots.stream().map(exprs::not).toList(), e -> true);
    positive.addAll(roots);
    for (Expr e : Walk.subterms(roots)) {
      budget.spend(300);
      for (Fact use :
          meanings.containsKey(e)
              ? List.of(new Fact(e, true), new Fact(e, false))
              : List.<Fact>of()) {
        if ((use.truth() ? positive : negative).contains(e) && !tied.contains(use)) {
          log.add(tied, use);
          untied.add(use);
        }
      }
    }
    return new Goal(facts, assumptions);
  }

  private Expr reduce(Expr root) {
    Walk.postOrder(
        root,
        e -> !e.contains(Trait.WORD) || signals.containsKey(e) || images.containsKey(e),
        e -> {
          if (e.isWord() || (e.isBool() && e.arg(0).isWord())) {
            log.put(signals, e, circuit(e));
          } else if (!compareAsWords(e)) {
            log.put(
                images,
                e,
                e.builtin() == WordOp.TO_NATURAL
                    ? natural(bits(e.arg(0)))
                    : exprs.rebuild(e, this::image));
          }
        });
    return image(root);
  }

  /** A bound on the value of a word is a gate, and needs no sum of its bits. */
  private boolean compareAsWords(Expr e) {
    Fact fact = new Fact(e, true);
    if (!fact.isInequality() || !(e.arg(0).isNumber() || e.arg(1).isNumber())) {
      return false;
    }
    Leaves leaves = new Leaves();
    Affine excess = fact.excess(leaves.difference(e.arg(0), e.arg(1), circuits.budget));
    if (leaves.count() != 1
        || excess.form().size() != 1
        || leaves.get(0).builtin() != WordOp.TO_NATURAL) {
      return false;
    }
    int[] word = bits(leaves.get(0).arg(0));
    Range values =
        Range.atMost(excess.constant().negate()).dividedBy(excess.form().coefficientAt(0));
    BigInteger limit = values.upper() != null ? values.greatest().add(ONE) : values.least();
    int below =
        limit.signum() <= 0
            ? Gates.FALSE
            : limit.bitLength() > word.length
                ? Gates.TRUE
                : circuits.below(word, circuits.constant(word.length, limit), false);
    log.put(signals, e, new int[] {values.upper() != null ? below : below ^ 1});
    return true;
  }

  private Expr image(Expr e) {
    return !e.contains(Trait.WORD) ? e : images.containsKey(e) ? images.get(e) : proxy(bits(e)[0]);
  }

  private int[] bits(Expr e) {
    return requireNonNull(signals.get(e));
  }

  private int[] circuit(Expr e) {
    if (e.isConstant()) {
      return circuits.constant(e.sort().width(), e.value().code());
    } else if (e.op() == Op.VARIABLE || e.builtin() == WordOp.FROM_INTEGER) {
      int[] inputs = circuits.word(e.sort().width(), i -> gates.newInput());
      if (e.op() == Op.VARIABLE) {
        log.add(variables, e);
      } else {
        Expr residue =
            exprs.apply(Op.MOD, image(e.arg(0)), exprs.number(ONE.shiftLeft(inputs.length)));
        definitions.add(exprs.apply(Op.EQ, residue, natural(inputs)));
      }
      return inputs;
    } else if (e.builtin() instanceof WordOp op) {
      return circuits.apply(op, e.indices(), bits(e.arg(0)), bits(e.arg(e.arity() - 1)));
    } else if (e.op() == Op.ITE) {
      return circuits.choose(signal(e.arg(0)), bits(e.arg(1)), bits(e.arg(2)));
    }
    int apart = Gates.TRUE;
    for (int i = 1; i < e.arity(); i++) {
      for (int k = 0; k < i; k++) {
        apart = gates.and(apart, circuits.equal(bits(e.arg(k)), bits(e.arg(i))) ^ 1);
      }
    }
    return new int[] {e.op() == Op.DISTINCT ? apart : apart ^ 1};
  }

  private int signal(Expr condition) {
    Fact fact = Fact.of(condition);
    if (!signals.containsKey(fact.formula())) {
      int input = gates.newInput();
      definitions.add(exprs.apply(Op.EQ, proxy(input), image(fact.formula())));
      log.put(signals, fact.formula(), new int[] {input});
    }
    return bits(fact.formula())[0] ^ (fact.truth() ? 0 : 1);
  }

  private Expr natural(int[] bits) {
    List<Expr> summands = new ArrayList<>();
    for (int i = 0; i < bits.length; i++) {
      circuits.budget.spend(1_000 + i);
      summands.add(
          exprs.apply(Op.ITE, proxy(bits[i]), exprs.number(ONE.shiftLeft(i)), exprs.number(0)));
    }
    return exprs.apply(Op.ADD, summands);
  }

  private Expr proxy(int signal) {
    Expr proxy = signal <= Gates.TRUE ? exprs.bool(false) : proxies.get(signal & ~1);
    if (proxy == null) {
      proxy = bench.fresh("bit", Sort.BOOL);
      bench.freeze(proxy);
      log.put(proxies, signal & ~1, proxy);
      log.put(meanings, proxy, signal & ~1);
    }
    return (signal & 1) == 0 ? proxy : exprs.not(proxy);
  }

  @Override
  public void encoded(Budget budget) {
    for (Fact use : untied) {
      int sign = use.truth() ? 0 : 1;
      clauses.require(
          encoder.literalForClauses(use.formula(), budget) ^ sign,
          requireNonNull(meanings.get(use.formula())) ^ sign,
          budget);
    }
    untied.clear();
  }

  @Override
  public Valuation review(Valuation candidate, Budget budget) {
    Map<Expr, BigInteger> values = new HashMap<>();
    for (Expr variable : variables) {
      int[] bits = bits(variable);
      budget.spend(10L * bits.length);
      byte[] bytes = new byte[bits.length / Byte.SIZE + 1];
      for (int i = 0; i < bits.length; i++) {
        bytes[bytes.length - 1 - i / Byte.SIZE] |=
            (byte) (clauses.holds(bits[i]) ? 1 << i % Byte.SIZE : 0);
      }
      values.put(variable, new BigInteger(1, bytes));
    }
    return candidate.with(values);
  }
}

package org.parikhsmt.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;

/**
 * Lowers the terms of one stack of assertions, by running the {@link Reduction}s in order. Declared
 * sorts stay, for {@link SortCodes} to replace when a term reaches a solver, and so do the
 * quantifiers that ask for more than a witness.
 *
 * <p>Each method throws {@link Unsupported}, with a subterm of the given term as its culprit, if
 * the term has no linear form, and {@link TooLarge} at a limit. It has then changed nothing.
 */
public final class Lowering {
  private final Exprs exprs;
  private final Heap heap = new Heap();
  private final FixedValues fixed;
  private final IntList marks = new IntList();
  private final UndoLog log = new UndoLog();

  // A term that is lowered again in the same scope has the same result, witnesses included.
  private final Map<Expr, Lowered> assumptions = new HashMap<>();
  private final Map<Expr, Lowered> values = new HashMap<>();

  public Lowering(Exprs exprs) {
    this.exprs = exprs;
    fixed = new FixedValues(exprs);
  }

  public void push() {
    marks.add(fixed.size());
    log.push();
  }

  public void pop() {
    fixed.truncate(marks.pop());
    log.pop();
  }

  /**
   * Lowers a formula that holds until the scope is popped. Later terms may rely on it.
   *
   * @param optional whether a core may leave it out
   */
  public Lowered assertion(Expr formula, boolean optional) {
    Lowered lowered = isLow(formula) ? Lowered.unchanged(formula) : lower(formula, true);
    fixed.add(lowered.term(), optional);
    return lowered;
  }

  /**
   * Lowers formulas as optional assertions, in whichever order lets them rely on each other. Each
   * result follows from its own formula alone, but for its witnesses.
   */
  public List<Expr> together(List<Expr> formulas) {
    SortedMap<Integer, Expr> lowered = new TreeMap<>();
    while (lowered.size() < formulas.size()) {
      int before = lowered.size();
      Unsupported refusal = null;
      for (int i = 0; i < formulas.size(); i++) {
        try {
          lowered.computeIfAbsent(i, k -> assertion(formulas.get(k), true).term());
        } catch (Unsupported e) {
          refusal = e;
        }
      }
      if (refusal != null && lowered.size() == before) {
        throw refusal;
      }
    }
    return List.copyOf(lowered.values());
  }

  /** Lowers a formula that must hold in one check. */
  public Lowered assumption(Expr formula) {
    return remembered(formula, true, assumptions);
  }

  /** Lowers a term so that it keeps its value wherever the assertions hold. */
  public Lowered value(Expr term) {
    return remembered(term, false, values);
  }

  private Lowered remembered(Expr term, boolean asserted, Map<Expr, Lowered> known) {
    Lowered lowered = isLow(term) ? Lowered.unchanged(term) : known.get(term);
    if (lowered == null) {
      lowered = lower(term, asserted);
      log.put(known, term, lowered);
    }
    return lowered;
  }

  /** Whether lowering may throw {@link Unsupported} for a term, or for one that contains it. */
  public static boolean mayRefuse(Expr e) {
    return e.contains(Trait.REAL) || e.contains(Trait.NON_LINEAR) || e.contains(Trait.QUANTIFIER);
  }

  private static boolean isLow(Expr e) {
    return e.isCore() || !(mayRefuse(e) || e.contains(Trait.DERIVED) || e.contains(Trait.WORD));
  }

  private Lowered lower(Expr given, boolean asserted) {
    Origins origins = new Origins(heap);
    int before = fixed.size();
    try {
      Expr written = Binders.apart(given, exprs, origins::note);
      Expr stated = written;
      Set<Expr> witnessed = Set.of();
      if (asserted) {
        Skolemisation skolemisation = new Skolemisation(exprs, written);
        stated = skolemisation.apply(written, origins);
        witnessed = skolemisation.witnessed;
      }

      stated =
          stated.contains(Trait.ENUMERATION)
              ? new Enumerations(exprs).apply(stated, origins)
              : stated;
      stated =
          stated.contains(Trait.WORD)
              ? new WordAbbreviations(exprs).apply(stated, origins)
              : stated;
      stated = new Abbreviations(exprs, origins).apply(stated, origins);
      if (asserted) {
        // A formula may rely on its own conjuncts.
        fixed.add(stated, false);
      }
      Pinning pinning = new Pinning(exprs, fixed);
      Expr divided = new Divisors(exprs, pinning).apply(stated, origins);
      Fractions fractions = new Fractions(exprs);
      Expr linear = new Products(exprs, pinning).apply(fractions.apply(divided, origins), origins);
      return new Lowered(
          asserted ? pinning.guard(stated, linear) : linear,
          fractions.denominator(divided),
          written,
          witnessed);
    } catch (Unsupported e) {
      throw new Unsupported(origins.of(e.culprit), e.construct);
    } finally {
      fixed.truncate(before);
    }
  }
}

package org.parikhsmt.lower;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;

/**
 * Lowers terms, by running the {@link Reduction}s in order. Declared sorts stay, for {@link
 * SortCodes} to replace when a term reaches a solver, and so do products of unknowns and the
 * quantifiers that ask for more than a witness.
 *
 * <p>Each method throws {@link Unsupported}, with a subterm of the given term as its culprit, if
 * the term has no meaning that the solver knows, and {@link TooLarge} at a limit.
 */
public final class Lowering {
  private final Exprs exprs;
  private final Heap heap = new Heap();
  private final UndoLog log = new UndoLog();

  // A term that is lowered again in the same scope has the same result, witnesses included.
  private final Map<Expr, Lowered> assumptions = new HashMap<>();
  private final Map<Expr, Lowered> values = new HashMap<>();

  public Lowering(Exprs exprs) {
    this.exprs = exprs;
  }

  public void push() {
    log.push();
  }

  public void pop() {
    log.pop();
  }

  /** Lowers a formula that must hold, with witnesses of its own. */
  public Lowered assertion(Expr formula) {
    return isLow(formula) ? Lowered.unchanged(formula) : lower(formula, true);
  }

  /** Lowers a formula that must hold in one check. */
  public Lowered assumption(Expr formula) {
    return remembered(formula, true, assumptions);
  }

  /** Lowers a term so that it keeps its value. */
  public Lowered value(Expr term) {
    return remembered(term, false, values);
  }

  /** The same as one term, in which a Real is divided by its denominator again. */
  public Expr sameSort(Expr term) {
    Lowered lowered = value(term);
    return term.isReal()
        ? RealOp.quotient(lowered.term(), lowered.denominator(), exprs)
        : lowered.term();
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
      stated = new Powers(exprs).apply(stated, origins);
      Fractions fractions = new Fractions(exprs);
      return new Lowered(
          fractions.apply(stated, origins), fractions.denominator(stated), written, witnessed);
    } catch (Unsupported e) {
      throw new Unsupported(origins.of(e.culprit), e.construct);
    }
  }
}

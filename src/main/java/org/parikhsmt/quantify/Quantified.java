package org.parikhsmt.quantify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.GuardedExpansion;
import org.parikhsmt.solve.CoreMinimiser;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Unsupported;

/** Checks a {@link Question}, by the method that its quantifiers allow. */
public final class Quantified {
  private Quantified() {}

  /**
   * A limit or an internal error gives an unknown verdict. A model has values for the declared
   * sorts as they were given. It has not been checked: that takes {@link ClosedQueries}.
   */
  public static Verdict check(Workshop shop, Question question) {
    int mark = shop.exprs.mark();
    try {
      shop.budget.poll();
      return decide(shop, question);
    } catch (LimitReached e) {
      if (e.limit() == LimitReached.Limit.WORK) {
        throw e;
      }
      return unknown(shop, new Verdict.Unknown(e.limit().reason()));
    } catch (Undecided e) {
      return unknown(shop, new Verdict.Unknown(String.valueOf(e.getMessage())));
    } catch (Unsupported e) {
      return unknown(shop, new Verdict.Unknown("incomplete: " + e.getMessage()));
    } catch (TooLarge e) {
      return unknown(shop, new Verdict.Unknown(e.reason));
    } catch (OutOfMemoryError e) {
      return unknown(shop, new Verdict.Unknown(LimitReached.Limit.MEMORY.reason()));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return unknown(shop, Verdict.Unknown.internal(e));
    } finally {
      shop.exprs.forgetSince(mark);
    }
  }

  /** Each of its checks starts afresh. */
  public static CoreMinimiser coreMinimiser(Exprs exprs, Settings settings, Budget budget) {
    return new CoreMinimiser(
        () ->
            new CoreMinimiser.Checker() {
              private final List<Expr> facts = new ArrayList<>();

              @Override
              public void add(Expr fact) {
                facts.add(fact);
              }

              @Override
              public Verdict check(List<Expr> assumptions) {
                return Quantified.check(
                    new Workshop(exprs, settings, budget, new Counters()),
                    new Question(facts, position -> false, assumptions));
              }
            });
  }

  private static Verdict unknown(Workshop shop, Verdict verdict) {
    shop.counters.settle("none");
    return verdict;
  }

  /** Throws {@link LimitReached} or {@link Undecided} in place of an unknown verdict. */
  static Verdict decide(Workshop shop, Question given) {
    Question question = given;
    for (Expansion.Depth depth : List.of(Expansion.Depth.FREE, Expansion.Depth.VALUES)) {
      if (hasAny(question, GroundCalls::hasInnerProduct)) {
        question =
            question.with(GuardedExpansion.of(question.formulas(), depth, shop.exprs, shop.budget));
      }
    }
    return hasAny(question, GroundCalls::needsInstances)
        ? new Instances(shop, question).decide()
        : ground(shop, question);
  }

  private static boolean hasAny(Question question, Predicate<Expr> quantified) {
    return Workshop.outermost(question.formulas()).stream().anyMatch(quantified);
  }

  /** For a question in which functions, products and declared sorts have no bound variable. */
  static Verdict ground(Workshop shop, Question question) {
    SortCodes sorts = new SortCodes(shop.exprs, shop.budget);
    Verdict verdict = Presburger.decide(shop, question.map(sorts::formula));
    return verdict instanceof Verdict.Sat sat ? new Verdict.Sat(sorts.lift(sat.model())) : verdict;
  }
}

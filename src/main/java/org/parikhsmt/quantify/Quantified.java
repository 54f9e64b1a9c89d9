package org.parikhsmt.quantify;

import static org.parikhsmt.tuning.Parameter.INSTANCES_TURN;
import static org.parikhsmt.tuning.Parameter.WORD_LOWERINGS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.parikhsmt.Engine;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.GuardedExpansion;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.solve.CoreMinimiser;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Walk;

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
    List<Supplier<Verdict>> methods = methods(shop, question);
    if (methods.size() == 1) {
      return methods.get(0).get();
    }
    return Scheduler.run(
        shop.budget,
        reason -> Undecided.orThrow(new Verdict.Unknown(reason)),
        race -> {
          Contest.enter(race, share(shop), methods.get(0));
          for (Supplier<Verdict> method : methods.subList(1, methods.size())) {
            race.enter(
                share(shop),
                () -> {
                  try {
                    race.settle(method.get());
                  } catch (Undecided | Unsupported | TooLarge e) {
                    // The first method may still answer, and else says best why there is none.
                  }
                });
          }
        });
  }

  private static Share share(Workshop shop) {
    return new Share(1, shop.budget.tuned(INSTANCES_TURN), 0);
  }

  /**
   * Arithmetic is complete on bit-vectors, but slow where it has to spell out their bits. Instances
   * leave those to the gates.
   */
  private static List<Supplier<Verdict>> methods(Workshop shop, Question question) {
    boolean auto = shop.settings.engine() == Engine.AUTO;
    boolean calls = hasAny(question, GroundCalls::needsInstances);
    int lowerings =
        auto && hasAny(question, e -> bindsWord(e) && !GroundCalls.needsInstances(e))
            ? shop.budget.tuned(WORD_LOWERINGS)
            : 0;
    List<Supplier<Verdict>> methods = new ArrayList<>();
    if (lowerings != 1) {
      methods.add(
          calls
              ? new Instances(shop, question, GroundCalls::needsInstances)::decide
              : () -> ground(shop, question));
    }
    if (lowerings > 0) {
      methods.add(
          new Instances(shop, question, e -> bindsWord(e) || GroundCalls.needsInstances(e))
              ::decide);
    }
    if (calls) {
      methods.add(new Matching(shop, question)::refute);
    }
    return methods;
  }

  private static boolean bindsWord(Expr quantified) {
    return quantified.contains(Trait.WORD)
        && FreeVariables.boundIn(Walk.subterms(List.of(quantified))).stream()
            .anyMatch(Expr::isWord);
  }

  private static boolean hasAny(Question question, Predicate<Expr> quantified) {
    return Workshop.outermost(question.formulas()).stream().anyMatch(quantified);
  }

  /**
   * For a question in which functions, products and declared sorts have no bound variable. Beside a
   * quantifier, bit-vectors become integers.
   */
  static Verdict ground(Workshop shop, Question question) {
    SortCodes sorts =
        hasAny(question, any -> true)
            ? new SortCodes(shop.exprs, shop.budget)
            : new SortCodes(shop.exprs);
    Verdict verdict = Presburger.decide(shop, question.map(sorts::formula));
    return verdict instanceof Verdict.Sat sat ? new Verdict.Sat(sorts.lift(sat.model())) : verdict;
  }
}

package org.parikhsmt.fuzz.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Sexp;

/** Changes to a generated script that keep the verdict of each of its checks. */
public final class Variants {
  private static final Set<String> COMMUTATIVE = Set.of("+", "and", "or", "xor", "=", "distinct");
  private static final Set<String> ORDERS = Set.of("<", "<=", ">", ">=");
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "div", "mod", "abs");

  private final Dice dice;

  private Variants(Dice dice) {
    this.dice = dice;
  }

  /** The script after reordering, scaling of rows, a change of variables, or several of these. */
  public static CommandList of(CommandList script, long seed) {
    Dice dice = new Dice(seed, "variant");
    Variants variants = new Variants(dice);
    int changes = dice.between(1, 7);
    List<Sexp> commands = new ArrayList<>(script.commands());
    if ((changes & 1) != 0) {
      variants.reorder(commands);
    }
    if ((changes & 2) != 0) {
      commands.replaceAll(
          command -> setsNumber(command) ? command : command.rewrite(variants::scale));
    }
    return new CommandList((changes & 4) != 0 ? variants.changeVariables(commands) : commands);
  }

  /** Shuffles each run of assertions or declarations, and the arguments that commute. */
  private void reorder(List<Sexp> commands) {
    int start = 0;
    for (int end = 1; end <= commands.size(); end++) {
      if (end == commands.size() || !swappable(commands.get(start), commands.get(end))) {
        List<Sexp> run = dice.shuffled(commands.subList(start, end));
        for (Sexp command : run) {
          commands.set(start++, setsNumber(command) ? command : command.rewrite(this::commute));
        }
      }
    }
  }

  private static boolean swappable(Sexp first, Sexp second) {
    return (first.head().equals("assert") && second.head().equals("assert") && !setsNumber(first))
        || (declaresSymbol(first) && declaresSymbol(second));
  }

  /** Such an assertion stays as it is, since it may be what makes later products linear. */
  private static boolean setsNumber(Sexp command) {
    return command.head().equals("assert")
        && command.get(1).head().equals("=")
        && command.get(1).get(1).isAtom()
        && command.get(1).get(2).asNumber().isPresent();
  }

  private static boolean declaresSymbol(Sexp command) {
    return command.head().equals("declare-const") || command.head().equals("declare-fun");
  }

  private Sexp commute(Sexp term) {
    return COMMUTATIVE.contains(term.head())
        ? Sexp.call(term.head(), dice.shuffled(term.arguments()))
        : term;
  }

  private Sexp scale(Sexp term) {
    boolean equation =
        term.head().equals("=")
            && term.arguments().stream()
                .anyMatch(side -> side.isNumeral() || ARITHMETIC.contains(side.head()));
    if (!(equation || ORDERS.contains(term.head())) || dice.percent(50)) {
      return term;
    }
    Sexp factor =
        dice.percent(10)
            ? Sexp.number(dice.edge())
            : Sexp.number((long) dice.between(2, 9) * (equation ? dice.sign() : 1));
    return Sexp.call(
        term.head(), term.arguments().stream().map(side -> Sexp.call("*", factor, side)).toList());
  }

  /**
   * Defines each outermost integer as plus or minus a new one, plus a multiple of an earlier one,
   * plus a number. The matrix is triangular with a diagonal of units, and so unimodular.
   */
  private List<Sexp> changeVariables(List<Sexp> commands) {
    List<Sexp> changed = new ArrayList<>();
    List<Sexp> earlier = new ArrayList<>();
    boolean outermost = true;
    List<String> fixed =
        commands.stream()
            .filter(Variants::setsNumber)
            .map(command -> command.get(1).get(1).symbol())
            .toList();
    for (Sexp command : commands) {
      outermost &= !command.head().equals("push") && !command.head().startsWith("reset");
      if (!outermost
          || !CommandList.declaredSort(command).equals("Int")
          || fixed.contains(command.get(1).symbol())) {
        changed.add(command);
        continue;
      }
      Sexp name = command.get(1);
      Sexp fresh = Sexp.atom(name.symbol() + "_");
      List<Sexp> parts = new ArrayList<>();
      parts.add(dice.percent(70) ? fresh : Sexp.call("-", fresh));
      parts.add(Sexp.number(dice.signed(3)));
      if (!earlier.isEmpty() && dice.percent(50)) {
        parts.add(Sexp.call("*", Sexp.number(dice.nonZero(2)), dice.pick(earlier)));
      }
      changed.add(command.with(1, fresh));
      changed.add(
          Sexp.call(
              "define-fun", name, Sexp.list(List.of()), Sexp.atom("Int"), Sexp.call("+", parts)));
      earlier.add(dice.percent(50) ? name : fresh);
    }
    return changed;
  }
}

package org.parikhsmt.fuzz.script;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Rewrites the quantifiers of a script for judges that cannot take them as they are. */
public final class Quantifiers {
  /** A wider range is left as a quantifier. */
  private static final int WIDEST = 30;

  private Quantifiers() {}

  static boolean isQuantifier(Sexp term) {
    return term.head().equals("forall") || term.head().equals("exists");
  }

  /** The sorts of all bound variables. */
  public static Set<String> boundSorts(List<Sexp> roots) {
    Set<String> sorts = new HashSet<>();
    Sexp.list(roots)
        .rewrite(
            term -> {
              if (isQuantifier(term)) {
                term.get(1).items().forEach(binding -> sorts.add(binding.get(1).symbol()));
              }
              return term;
            });
    return sorts;
  }

  /**
   * Spells out each quantifier over one variable that is a Boolean, or is guarded by {@code (<= low
   * x high)}, as a junction of its cases.
   */
  public static CommandList expanded(CommandList script) {
    return new CommandList(Sexp.list(script.commands()).rewrite(Quantifiers::expand).items());
  }

  private static Sexp expand(Sexp term) {
    if (!isQuantifier(term) || term.get(1).size() != 1) {
      return term;
    }
    boolean universal = term.head().equals("forall");
    Sexp binding = term.get(1).get(0);
    List<Sexp> values =
        binding.get(1).symbol().equals("Bool")
            ? List.of(Sexp.atom("false"), Sexp.atom("true"))
            : term.get(2).head().equals(universal ? "=>" : "and")
                ? range(term.get(2).get(1), binding.get(0).symbol(), WIDEST + 1).stream()
                    .map(Sexp::number)
                    .toList()
                : List.of();
    return values.isEmpty() || values.size() > WIDEST
        ? term
        : Sexp.call(
            universal ? "and" : "or",
            values.stream()
                .map(
                    value ->
                        Sexp.call("let", Sexp.list(List.of(binding.with(1, value))), term.get(2)))
                .toList());
  }

  /**
   * At most so many of the first values that {@code (<= low name high)} allows, and at least {@code
   * low}. None if the formula has another shape.
   */
  public static List<BigInteger> range(Sexp formula, String name, int most) {
    Optional<BigInteger> low = formula.get(1).asNumber();
    Optional<BigInteger> high = formula.get(3).asNumber();
    if (!formula.head().equals("<=")
        || !formula.get(2).symbol().equals(name)
        || low.isEmpty()
        || high.isEmpty()) {
      return List.of();
    }
    return Stream.iterate(
            low.get(),
            value -> value.compareTo(high.get().max(low.get())) <= 0,
            BigInteger.ONE::add)
        .limit(most)
        .toList();
  }

  /**
   * Defines each declared sort as the integers. One that a quantifier binds may have to be finite,
   * so its members are the results of a function that is left open, through which every value of
   * that sort is sent.
   */
  public static CommandList overIntegers(CommandList script) {
    Set<String> open = boundSorts(script.commands());
    open.removeAll(Set.of("Int", "Bool", "Real"));
    List<Sexp> commands = new ArrayList<>();
    Sexp integers = Sexp.atom("Int");
    for (Sexp command : script.commands()) {
      boolean constant = command.head().equals("declare-const");
      Sexp sort = command.get(constant ? 2 : 3);
      if (command.head().equals("declare-sort")) {
        commands.add(Sexp.call("define-sort", command.get(1), Sexp.list(List.of()), integers));
        if (open.contains(command.get(1).symbol())) {
          commands.add(
              Sexp.call(
                  "declare-fun", member(command.get(1)), Sexp.list(List.of(integers)), integers));
        }
      } else if ((constant || command.head().equals("declare-fun"))
          && open.contains(sort.symbol())) {
        Sexp raw = Sexp.atom("|any " + command.get(1).symbol() + "|");
        List<Sexp> call = new ArrayList<>(List.of(raw));
        List<Sexp> parameters = CommandList.parameters(command);
        parameters.forEach(parameter -> call.add(parameter.get(0)));
        Sexp value = Sexp.list(List.of(member(sort), parameters.isEmpty() ? raw : Sexp.list(call)));
        commands.add(command.with(1, raw));
        commands.add(Sexp.call("define-fun", command.get(1), Sexp.list(parameters), sort, value));
      } else {
        commands.add(command.rewrite(term -> isQuantifier(term) ? overMembers(term, open) : term));
      }
    }
    return new CommandList(commands);
  }

  private static Sexp overMembers(Sexp quantified, Set<String> open) {
    List<Sexp> bindings =
        quantified.get(1).items().stream()
            .filter(binding -> open.contains(binding.get(1).symbol()))
            .map(
                binding ->
                    binding.with(1, Sexp.list(List.of(member(binding.get(1)), binding.get(0)))))
            .toList();
    return bindings.isEmpty()
        ? quantified
        : quantified.with(2, Sexp.call("let", Sexp.list(bindings), quantified.get(2)));
  }

  private static Sexp member(Sexp sort) {
    return Sexp.atom("|member of " + sort.symbol() + "|");
  }
}

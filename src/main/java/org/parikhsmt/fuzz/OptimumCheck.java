package org.parikhsmt.fuzz;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.script.Check;
import org.parikhsmt.fuzz.script.Sexp;

/** Judges the optima of one query by plain checks: each must be reached, and none beaten. */
final class OptimumCheck {
  /**
   * What has to be so if an answer is right.
   *
   * @param formulas what is added to the query
   * @param denial what is wrong if Z3 is of the other opinion
   */
  record Claim(List<Sexp> formulas, Opinion expected, String denial) {}

  /** Below every finite optimum that a generated case can have. */
  private static final Sexp FAR = Sexp.number(BigInteger.TEN.pow(400).negate());

  /** Nearer to an optimum that is not attained than any other number of a generated case. */
  private static final Sexp NEAR = Sexp.atom("0." + "0".repeat(40) + "1");

  private final Map<Object, Sexp> terms = new LinkedHashMap<>();
  private final List<Sexp> costs = new ArrayList<>();
  private final BitSet maximised = new BitSet();
  private String priority = "lex";

  OptimumCheck(Check query) {
    for (Sexp command : query.objectives()) {
      switch (command.head()) {
        case "set-option" -> priority = command.get(2).symbol();
        case "assert-soft" ->
            terms.merge(
                attribute(command, ":id", "||").symbol(),
                Sexp.call(
                    "ite", command.get(1), Sexp.number(0), attribute(command, ":weight", "1")),
                (a, b) -> Sexp.call("+", a, b));
        default -> {
          maximised.set(terms.size(), command.head().equals("maximize"));
          terms.put(terms.size(), command.get(1));
        }
      }
    }
    terms.values().forEach(term -> costs.add(signed(costs.size(), term)));
  }

  private static Sexp attribute(Sexp command, String keyword, String otherwise) {
    for (int i = 2; i < command.size(); i += 2) {
      if (command.get(i).symbol().equals(keyword)) {
        return command.get(i + 1);
      }
    }
    return Sexp.atom(otherwise);
  }

  private Sexp signed(int objective, Sexp term) {
    return maximised.get(objective) ? Sexp.call("-", term) : term;
  }

  boolean isPareto() {
    return priority.equals("pareto") && costs.size() > 1;
  }

  /** What a model must satisfy to be no point that the front already has or beats. */
  List<Sexp> beyond(List<List<Sexp>> front) {
    return front.stream().map(point -> Sexp.call("or", compare("<", point))).toList();
  }

  private List<Sexp> compare(String relation, List<Sexp> point) {
    return IntStream.range(0, costs.size())
        .mapToObj(i -> compare(relation, i, point.get(i)))
        .toList();
  }

  private Sexp compare(String relation, int objective, Sexp value) {
    return Sexp.call(relation, costs.get(objective), signed(objective, value));
  }

  /** The claims of a {@code sat}; the front has the points given for this query before. */
  List<Claim> claims(List<Sexp> optima, Map<String, Sexp> model, List<List<Sexp>> front) {
    if (optima.size() != costs.size()) {
      return List.of(new Claim(List.of(), Opinion.UNSAT, "the objectives are " + optima));
    }
    List<Claim> claims = new ArrayList<>();
    List<Sexp> atModel = new ArrayList<>();
    model.forEach((name, value) -> atModel.add(Sexp.call("=", Sexp.atom("|" + name + "|"), value)));
    List<Sexp> fixed = new ArrayList<>();
    for (int i = 0; i < costs.size(); i++) {
      Sexp value = optima.get(i);
      boolean box = priority.equals("box");
      if (value.toString().equals(maximised.get(i) ? "oo" : "(* (- 1) oo)")) {
        claims.add(
            new Claim(
                with(fixed, Sexp.call("<", costs.get(i), FAR)),
                Opinion.SAT,
                "objective " + (i + 1) + " has a bound"));
        if (!box) {
          break;
        }
      } else if (value.toString().contains("epsilon")) {
        Sexp limit = value.head().equals("+") ? value.get(1) : Sexp.number(0);
        Sexp nearly = Sexp.call("<", costs.get(i), Sexp.call("+", signed(i, limit), NEAR));
        claims.add(
            new Claim(
                with(fixed, nearly),
                Opinion.SAT,
                "objective " + (i + 1) + " stays away from " + limit));
        claims.add(
            new Claim(
                with(fixed, compare("<=", i, limit)),
                Opinion.UNSAT,
                "objective " + (i + 1) + " reaches " + limit));
        if (!box) {
          break;
        }
      } else {
        Sexp reached = compare("=", i, value);
        claims.add(
            new Claim(
                with(box && i < costs.size() - 1 ? List.of() : atModel, reached),
                Opinion.SAT,
                "objective " + (i + 1) + " does not reach " + value));
        if (!isPareto()) {
          claims.add(
              new Claim(
                  with(fixed, compare("<", i, value)),
                  Opinion.UNSAT,
                  "objective " + (i + 1) + " can beat " + value));
        }
        if (!box) {
          fixed.add(reached);
        }
      }
    }
    if (isPareto() && fixed.size() == costs.size()) {
      claims.add(
          new Claim(
              with(compare("<=", optima), Sexp.call("or", compare("<", optima))),
              Opinion.UNSAT,
              optima + " is dominated"));
      claims.add(
          new Claim(
              with(beyond(front), Sexp.call("and", fixed)),
              Opinion.SAT,
              optima + " has been given before"));
    }
    return claims;
  }

  private static List<Sexp> with(List<Sexp> formulas, Sexp another) {
    return Stream.concat(formulas.stream(), Stream.of(another)).toList();
  }
}

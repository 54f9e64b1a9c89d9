package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;
import static org.parikhsmt.fuzz.generate.Sheet.number;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random well-sorted terms over the symbols in scope. Recursion is bounded by a small depth. */
final class RandomTerms {
  /**
   * How often each kind of term appears, in percent.
   *
   * @param zeroDivisors of all divisors
   */
  record Mix(int ite, int division, int zeroDivisors, int let) {}

  /** A defined function of an integer and a Boolean. */
  private record Function(String name, boolean predicate) {}

  private final Dice dice;
  private final Sheet sheet;
  private final Mix mix;
  private final List<String> integers = new ArrayList<>();
  private final List<String> booleans = new ArrayList<>();
  private final List<Function> functions = new ArrayList<>();
  private final List<String> atoms = new ArrayList<>();

  /** How many more quantifiers may be nested here. */
  private int quantifiers;

  private boolean bounded;

  /** The percentage of terms that are products or quotients of unknowns. */
  private int products;

  RandomTerms(Dice dice, Sheet sheet, Mix mix) {
    this.dice = dice;
    this.sheet = sheet;
    this.mix = mix;
  }

  /** A scope whose symbols this one does not see. */
  RandomTerms inner() {
    RandomTerms inner = new RandomTerms(dice, sheet, mix);
    inner.integers.addAll(integers);
    inner.booleans.addAll(booleans);
    inner.functions.addAll(functions);
    inner.atoms.addAll(atoms);
    inner.allowQuantifiers(quantifiers, bounded);
    inner.allowProducts(products);
    return inner;
  }

  /** A bounded quantifier has one variable, and one that is an integer has a few values. */
  void allowQuantifiers(int nesting, boolean onlyBounded) {
    quantifiers = nesting;
    bounded = onlyBounded;
  }

  void allowProducts(int percent) {
    products = percent;
  }

  String declareInteger() {
    integers.add(sheet.integer());
    return integers.get(integers.size() - 1);
  }

  /** Brings the variable of a quantifier into scope. */
  void bind(String integer) {
    integers.addAll(List.of(integer, integer));
  }

  String declareBoolean() {
    booleans.add(sheet.bool());
    return booleans.get(booleans.size() - 1);
  }

  /** Declares variables, and bounds that percentage of the integers to a few values. */
  void declare(int integerCount, int booleanCount, int boundedPercent) {
    for (int i = 0; i < integerCount; i++) {
      String name = declareInteger();
      if (dice.percent(boundedPercent)) {
        int low = dice.signed(4);
        sheet.require(call("<=", low, name, low + dice.between(1, 6)));
      }
    }
    for (int i = 0; i < booleanCount; i++) {
      declareBoolean();
    }
  }

  /** Defines a constant, or a function whose parameter may hide a variable. */
  void define() {
    boolean predicate = dice.percent(50);
    String sort = predicate ? "Bool" : "Int";
    String name = sheet.fresh("f");
    if (dice.percent(40)) {
      String body = predicate ? formula(1) : integer(1);
      if (dice.percent(50)) {
        sheet.command("define-const", name, sort, body);
      } else {
        sheet.command("define-fun", name, "()", sort, body);
      }
      (predicate ? booleans : integers).add(name);
      return;
    }
    String first = dice.percent(40) ? variable() : sheet.fresh("v");
    String second = sheet.fresh("q");
    RandomTerms scope = inner();
    scope.integers.addAll(List.of(first, first));
    scope.booleans.add(second);
    String parameters = "(" + call(first, "Int") + " " + call(second, "Bool") + ")";
    sheet.command(
        "define-fun", name, parameters, sort, predicate ? scope.formula(1) : scope.integer(2));
    functions.add(new Function(name, predicate));
  }

  String variable() {
    return dice.pick(integers);
  }

  List<String> booleans() {
    return List.copyOf(booleans);
  }

  /** Its variables often hide others. */
  String quantified(int depth) {
    RandomTerms scope = inner();
    scope.quantifiers--;
    scope.atoms.clear();
    boolean universal = dice.percent(55);
    Map<String, String> bindings = new LinkedHashMap<>();
    List<String> guards = new ArrayList<>();
    for (int i = bounded ? 1 : dice.oneOf(1, 1, 2, 3); i > 0; i--) {
      boolean truth = dice.percent(15);
      String name = !truth && dice.percent(15) ? variable() : sheet.fresh(truth ? "q" : "v");
      bindings.put(name, call(name, truth ? "Bool" : "Int"));
      (truth ? scope.booleans : scope.integers).addAll(List.of(name, name));
      int low = dice.signed(3);
      if (!truth && (bounded || dice.percent(50))) {
        guards.add(
            bounded || dice.percent(40)
                ? call("<=", low, name, low + dice.between(0, 4))
                : call(dice.oneOf("<=", ">="), name, scope.integer(0)));
      }
    }
    String body = scope.formula(depth);
    if (!guards.isEmpty()) {
      body = call(universal ? "=>" : "and", Sheet.fold("and", "true", guards), body);
    }
    return call(
        universal ? "forall" : "exists", "(" + String.join(" ", bindings.values()) + ")", body);
  }

  String formula(int depth) {
    if (quantifiers > 0 && dice.percent(depth > 0 ? 25 : 8)) {
      return quantified(Math.max(depth - dice.between(0, 1), 0));
    }
    if (depth <= 0) {
      return !booleans.isEmpty() && dice.percent(25) ? dice.pick(booleans) : atom(0);
    }
    if (dice.percent(mix.let())) {
      return let(true, depth);
    }
    IntFunction<List<String>> parts = most -> several(most, () -> formula(depth - 1));
    return switch (dice.between(0, 13)) {
      case 0, 1, 2 -> call("and", parts.apply(3));
      case 3, 4 -> call("or", parts.apply(3));
      case 5 -> call("not", formula(depth - 1));
      case 6 -> call("=>", parts.apply(3));
      case 7 -> call("xor", parts.apply(3));
      case 8 -> call(dice.oneOf("=", "=", "distinct"), parts.apply(dice.oneOf(2, 2, 3)));
      case 9 -> call("ite", formula(depth - 1), formula(depth - 1), formula(depth - 1));
      case 10 -> dice.percent(10) ? dice.oneOf("true", "false") : apply(true, depth);
      default -> atom(depth);
    };
  }

  /** A comparison; often one that was made before, so that formulas interact. */
  String atom(int depth) {
    if (!atoms.isEmpty() && dice.percent(20)) {
      return dice.percent(50) ? dice.pick(atoms) : call("not", dice.pick(atoms));
    }
    String relation = dice.oneOf("<=", "<", ">=", ">", "=", "=", "distinct");
    String atom;
    if (dice.percent(mix.division() / 3)) {
      atom = call(call("_", "divisible", dice.between(1, 6)), integer(depth));
    } else if (dice.percent(50)) {
      atom = call(relation, integer(depth), dice.signed(6));
    } else {
      atom = call(relation, several(dice.oneOf(2, 2, 2, 4), () -> integer(depth)));
    }
    if (atom.length() < 200) {
      atoms.add(atom);
    }
    return atom;
  }

  String integer(int depth) {
    if (products > 0 && depth >= 0 && dice.percent(depth > 0 ? products : products / 3)) {
      return product(depth);
    }
    if (depth <= 0) {
      return switch (dice.between(0, 9)) {
        case 0 -> dice.percent(3) ? number(dice.edge()) : number(dice.signed(6));
        case 1 -> call("*", dice.signed(5), variable());
        case 2 -> call(dice.oneOf("+", "-"), variable(), variable());
        case 3 -> call("+", variable(), dice.signed(4));
        default -> variable();
      };
    }
    if (dice.percent(mix.ite())) {
      return call("ite", formula(depth - 1), integer(depth - 1), integer(depth - 1));
    }
    if (dice.percent(mix.division())) {
      return division(depth);
    }
    if (dice.percent(mix.let())) {
      return let(false, depth);
    }
    return switch (dice.between(0, 7)) {
      case 0, 1 -> call("+", several(3, () -> integer(depth - 1)));
      case 2 -> call("-", several(3, () -> integer(depth - 1)));
      case 3 -> call("-", integer(depth - 1));
      case 4 -> call("*", constant(dice.signed(5)), integer(depth - 1));
      case 5 -> call("*", dice.signed(3), integer(depth - 1), constant(dice.nonZero(2)));
      case 6 -> apply(false, depth);
      default -> integer(0);
    };
  }

  private String product(int depth) {
    String left = integer(depth - 1);
    String right = dice.percent(15) ? left : integer(-1);
    if (dice.percent(mix.division())) {
      String divisor = dice.percent(mix.zeroDivisors()) ? right : call("+", call("abs", right), 1);
      return call(
          dice.oneOf("div", "mod", "mod", "rem"),
          left,
          dice.percent(25) ? call("-", divisor) : divisor);
    }
    return dice.percent(8) ? call("**", left, dice.between(0, 3)) : call("*", left, right);
  }

  private String division(int depth) {
    String dividend = dice.percent(8) ? number(dice.signed(9)) : integer(depth - 1);
    return switch (dice.between(0, 9)) {
      case 0, 1 -> call("abs", dividend);
      case 2 -> call("div", dividend, divisor(), divisor());
      default -> call(dice.oneOf("div", "mod"), dividend, divisor());
    };
  }

  private String divisor() {
    if (dice.percent(mix.zeroDivisors())) {
      return constant(0);
    }
    return dice.percent(2) ? number(dice.edge()) : constant(dice.nonZero(dice.oneOf(3, 7)));
  }

  /** A number, at times as an expression that the solver has to evaluate. */
  private String constant(int value) {
    int part = dice.nonZero(3);
    return switch (dice.between(0, 11)) {
      case 0 -> call("+", part, value - part);
      case 1 -> call("div", value * part, part);
      default -> number(value);
    };
  }

  /** Binds in parallel; the integer's name often hides one that the other binding mentions. */
  private String let(boolean formula, int depth) {
    String integer = dice.percent(50) ? variable() : sheet.fresh("v");
    String truth = sheet.fresh("q");
    String bindings = call(integer, integer(depth - 1)) + " " + call(truth, formula(depth - 1));
    RandomTerms scope = inner();
    scope.integers.addAll(List.of(integer, integer));
    scope.booleans.add(truth);
    String body = formula ? scope.formula(depth - 1) : scope.integer(depth - 1);
    return call("let", "(" + bindings + ")", body);
  }

  private String apply(boolean predicate, int depth) {
    List<Function> fitting = functions.stream().filter(f -> f.predicate() == predicate).toList();
    if (fitting.isEmpty()) {
      return predicate ? formula(depth - 1) : integer(depth - 1);
    }
    return call(dice.pick(fitting).name(), integer(depth - 1), formula(depth - 1));
  }

  private List<String> several(int most, Supplier<String> term) {
    return Stream.generate(term).limit(dice.between(2, most)).toList();
  }
}

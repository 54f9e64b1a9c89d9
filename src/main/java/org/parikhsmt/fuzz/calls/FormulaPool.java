package org.parikhsmt.fuzz.calls;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.parikhsmt.fuzz.calls.Twin.Side;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.Tactic;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;

/** The formulas made so far, each by one random call on both backends. */
final class FormulaPool {
  private static final List<String> NAMES = List.of("x", "y z", "main::n@1", "1st", "é", "x'");

  private interface Call<T> {
    T on(Side side) throws InterruptedException;
  }

  private final Random random;
  private final List<String> trace;
  private final Twin<FormulaManager> managers;
  private final List<Twin<IntegerFormula>> integers = new ArrayList<>();
  private final List<Twin<BooleanFormula>> formulas = new ArrayList<>();
  private final int variables;

  FormulaPool(Random random, List<String> trace, Twin<FormulaManager> managers)
      throws InterruptedException {
    this.random = random;
    this.trace = trace;
    this.managers = managers;
    variables = 2 + random.nextInt(NAMES.size() - 1);
    for (String name : NAMES.subList(0, variables)) {
      integer("makeVariable(\"" + name + "\")", s -> ints(s).makeVariable(name));
    }
    for (String name : List.of("p", "q r")) {
      formula("makeVariable(\"" + name + "\")", s -> bools(s).makeVariable(name));
    }
  }

  Twin<IntegerFormula> anyInteger() {
    return integers.get(random.nextInt(random.nextInt(3) == 0 ? variables : integers.size()));
  }

  /** Favours the newest, so that formulas nest. */
  Twin<BooleanFormula> anyFormula() {
    int among = random.nextBoolean() ? formulas.size() : Math.min(3, formulas.size());
    return formulas.get(formulas.size() - 1 - random.nextInt(among));
  }

  List<Twin<BooleanFormula>> someFormulas() {
    return Stream.generate(this::anyFormula).limit(random.nextInt(5)).toList();
  }

  /** Makes one more formula, or integer term. */
  void grow() throws InterruptedException {
    switch (random.nextInt(10)) {
      case 0, 1, 2, 3 -> arithmetic();
      case 4, 5, 6 -> atom();
      case 7, 8 -> connective();
      default -> transformation();
    }
  }

  private void arithmetic() throws InterruptedException {
    var a = anyInteger();
    var b = anyInteger();
    var all = someIntegers();
    var c = anyFormula();
    BigInteger n = number();
    switch (random.nextInt(11)) {
      case 10 ->
          integer(
              call("f", a, c),
              s ->
                  s.of(managers)
                      .getUFManager()
                      .declareAndCallUF("f", FormulaType.IntegerType, s.of(a), s.of(c)));
      case 0 -> integer("makeNumber(" + n + ")", s -> ints(s).makeNumber(n));
      case 1 -> integer(call("negate", a), s -> ints(s).negate(s.of(a)));
      case 2 -> integer(call("add", a, b), s -> ints(s).add(s.of(a), s.of(b)));
      case 3 -> integer(call("subtract", a, b), s -> ints(s).subtract(s.of(a), s.of(b)));
      case 4 -> integer(call("sum", all), s -> ints(s).sum(s.of(all)));
      case 5 -> integer(call("multiply", n, a), s -> ints(s).multiply(constant(s, n), s.of(a)));
      case 6 -> integer(call("multiply", a, n), s -> ints(s).multiply(s.of(a), constant(s, n)));
      case 7 -> integer(call("divide", a, n), s -> ints(s).divide(s.of(a), constant(s, n)));
      case 8 -> integer(call("modulo", a, n), s -> ints(s).modulo(s.of(a), constant(s, n)));
      default ->
          integer(call("ifThenElse", c, a, b), s -> bools(s).ifThenElse(s.of(c), s.of(a), s.of(b)));
    }
  }

  private void atom() throws InterruptedException {
    if (random.nextInt(3) == 0) {
      BigInteger n = number();
      integer("makeNumber(" + n + ")", s -> ints(s).makeNumber(n));
    }
    var a = anyInteger();
    var b = random.nextBoolean() ? integers.get(integers.size() - 1) : anyInteger();
    var all = someIntegers();
    int m = 1 + random.nextInt(7);
    switch (random.nextInt(8)) {
      case 0, 1 -> formula(call("equal", a, b), s -> ints(s).equal(s.of(a), s.of(b)));
      case 2 -> formula(call("lessThan", a, b), s -> ints(s).lessThan(s.of(a), s.of(b)));
      case 3 -> formula(call("lessOrEquals", a, b), s -> ints(s).lessOrEquals(s.of(a), s.of(b)));
      case 4 -> formula(call("greaterThan", a, b), s -> ints(s).greaterThan(s.of(a), s.of(b)));
      case 5 ->
          formula(call("greaterOrEquals", a, b), s -> ints(s).greaterOrEquals(s.of(a), s.of(b)));
      case 6 -> formula(call("distinct", all), s -> ints(s).distinct(s.of(all)));
      default ->
          formula(
              call("modularCongruence", a, b, m),
              s -> ints(s).modularCongruence(s.of(a), s.of(b), m));
    }
  }

  private void connective() throws InterruptedException {
    var a = anyFormula();
    var b = anyFormula();
    var c = anyFormula();
    var all = someFormulas();
    switch (random.nextInt(9)) {
      case 0 -> formula(call("not", a), s -> bools(s).not(s.of(a)));
      case 1 -> formula(call("and", a, b), s -> bools(s).and(s.of(a), s.of(b)));
      case 2 -> formula(call("or", a, b), s -> bools(s).or(s.of(a), s.of(b)));
      case 3 -> formula(call("and", all), s -> bools(s).and(s.of(all)));
      case 4 -> formula(call("or", all), s -> bools(s).or(s.of(all)));
      case 5 -> formula(call("xor", a, b), s -> bools(s).xor(s.of(a), s.of(b)));
      case 6 -> formula(call("implication", a, b), s -> bools(s).implication(s.of(a), s.of(b)));
      case 7 -> formula(call("equivalence", a, b), s -> bools(s).equivalence(s.of(a), s.of(b)));
      default ->
          formula(call("ifThenElse", c, a, b), s -> bools(s).ifThenElse(s.of(c), s.of(a), s.of(b)));
    }
  }

  private void transformation() throws InterruptedException {
    var f = anyFormula();
    var x = integers.get(random.nextInt(variables));
    var t = anyInteger();
    switch (random.nextInt(6)) {
      case 0 ->
          formula(
              call("substitute", f, x + " -> " + t),
              s -> s.of(managers).substitute(s.of(f), Map.of(s.of(x), s.of(t))));
      case 1 ->
          formula(
              call("translateFrom", f, "the other backend"),
              s -> {
                Side other = s == Side.Z3 ? Side.PARIKH : Side.Z3;
                return s.of(managers).translateFrom(other.of(f), other.of(managers));
              });
      case 2 ->
          formula(
              "parse(dumpFormula(" + f + "))",
              s -> s.of(managers).parse(s.of(managers).dumpFormula(s.of(f)).toString()));
      // Z3's own tactic invents variables, so that its result is only equisatisfiable.
      case 3 ->
          formula(
              call("applyTactic", f, "NNF") + " on Parikh only",
              s -> s == Side.Z3 ? f.z3() : managers.parikh().applyTactic(f.parikh(), Tactic.NNF));
      case 4 ->
          formula(
              "and(toConjunctionArgs(" + f + "))",
              s -> bools(s).and(bools(s).toConjunctionArgs(s.of(f), true)));
      default ->
          formula(
              call("transformRecursively", f, "i0 <-> i1"),
              s -> s.of(managers).transformRecursively(s.of(f), swap(s)));
    }
  }

  private FormulaTransformationVisitor swap(Side side) {
    Formula first = side.of(integers.get(0));
    Formula second = side.of(integers.get(1));
    return new FormulaTransformationVisitor(side.of(managers)) {
      @Override
      public Formula visitFreeVariable(Formula variable, String name) {
        return variable.equals(first) ? second : variable.equals(second) ? first : variable;
      }
    };
  }

  private List<Twin<IntegerFormula>> someIntegers() {
    return Stream.generate(this::anyInteger).limit(1 + random.nextInt(4)).toList();
  }

  private BigInteger number() {
    BigInteger small = BigInteger.valueOf(random.nextInt(19) - 9);
    return switch (random.nextInt(30)) {
      case 0 -> small.add(BigInteger.ONE.shiftLeft(63));
      case 1 -> small.subtract(BigInteger.ONE.shiftLeft(31));
      case 2, 3 -> small.multiply(BigInteger.valueOf(37));
      default -> small;
    };
  }

  private IntegerFormula constant(Side side, BigInteger value) {
    return ints(side).makeNumber(value);
  }

  private IntegerFormulaManager ints(Side side) {
    return side.of(managers).getIntegerFormulaManager();
  }

  private BooleanFormulaManager bools(Side side) {
    return side.of(managers).getBooleanFormulaManager();
  }

  private void integer(String text, Call<IntegerFormula> call) throws InterruptedException {
    integers.add(make("i" + integers.size(), text, call));
  }

  private void formula(String text, Call<BooleanFormula> call) throws InterruptedException {
    formulas.add(make("b" + formulas.size(), text, call));
  }

  private <T> Twin<T> make(String name, String text, Call<T> call) throws InterruptedException {
    trace.add(name + " = " + text);
    return new Twin<>(name, call.on(Side.PARIKH), call.on(Side.Z3));
  }

  private static String call(String method, Object... arguments) {
    return method
        + "("
        + String.join(", ", Stream.of(arguments).map(String::valueOf).toList())
        + ")";
  }
}

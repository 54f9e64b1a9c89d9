package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;
import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Operation;
import org.parikhsmt.Operator;
import org.parikhsmt.Sort;
import org.parikhsmt.Terms;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.ArrayFormula;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.EnumerationFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;

/** Translates between JavaSMT's formulas and Parikh's terms. */
final class Creator {
  /** The operators that may be non-linear, with their signs in the names of JavaSMT's stand-ins. */
  private static final Map<String, String> PRODUCTS =
      Map.of("*", "*", "/", "/", "div", "/", "mod", "%");

  private static final Operation TO_REAL = Operation.named("to_real");

  /** A character for private use, which sets a further variable of a name apart. */
  private static final String OVERLOADED = "\uE000";

  @SuppressWarnings("Immutable") // A term never changes, though its table grows.
  private record Truth(BoolTerm term) implements BooleanFormula {
    @Override
    public String toString() {
      return term.toString();
    }
  }

  @SuppressWarnings("Immutable")
  private record Numeral(IntTerm term) implements IntegerFormula {
    @Override
    public String toString() {
      return term.toString();
    }
  }

  /** A formula of any other sort. */
  private interface General {
    Expression term();
  }

  @SuppressWarnings("Immutable")
  private record Bits(Expression term) implements BitvectorFormula, General {
    @Override
    public String toString() {
      return term.toString();
    }
  }

  @SuppressWarnings("Immutable")
  private record Fraction(Expression term) implements RationalFormula, General {
    @Override
    public String toString() {
      return term.toString();
    }
  }

  @SuppressWarnings("Immutable")
  private record Table<I extends Formula, E extends Formula>(Expression term)
      implements ArrayFormula<I, E>, General {
    @Override
    public String toString() {
      return term.toString();
    }
  }

  @SuppressWarnings("Immutable")
  private record Member(Expression term) implements EnumerationFormula, General {
    @Override
    public String toString() {
      return term.toString();
    }
  }

  final Terms terms = new Terms();
  private final Types types = new Types();
  final Conventions conventions;

  /** The variable that quantifiers bind in place of each free one. */
  private final BiMap<Expression, Expression> twins = Maps.synchronizedBiMap(HashBiMap.create());

  Creator(Conventions conventions) {
    this.conventions = conventions;
  }

  static UnsupportedOperationException unsupported(Object feature) {
    return new UnsupportedOperationException("Parikh does not support " + feature);
  }

  static BooleanFormula wrap(BoolTerm term) {
    return new Truth(term);
  }

  /** For a formula that was parsed or copied, which may bring sorts of its own. */
  BooleanFormula wrapForeign(BoolTerm term) {
    types.admit(term);
    return wrap(term);
  }

  static IntegerFormula wrap(IntTerm term) {
    return new Numeral(term);
  }

  static Formula wrap(Expression term) {
    Sort sort = term.sort();
    if (sort.isArray() || !sort.members().isEmpty()) {
      return sort.isArray() ? new Table<>(term) : new Member(term);
    } else if (sort.isBitVector()) {
      return new Bits(term);
    }
    return sort.equals(Sort.BOOL)
        ? wrap(term.asBool())
        : sort.equals(Sort.INT) ? wrap(term.asInt()) : new Fraction(term);
  }

  /** For a caller that knows the term's sort from the type of another formula. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T extends Formula> T wrapAs(Expression term) {
    return (T) wrap(term);
  }

  static FormulaType<?> type(Expression term) {
    return Types.of(term.sort());
  }

  /**
   * A {@code Boolean}, a {@code BigInteger} for any whole number or bit-vector, a {@code Rational},
   * or a member's name.
   */
  static Object value(Expression constant) {
    checkArgument(
        !constant.sort().isArray(),
        "an array has no simple value; select from it, or list the model");
    if (!constant.sort().members().isEmpty()) {
      return constant.name();
    } else if (constant.sort().isBitVector()) {
      return constant.unsignedValue();
    }
    if (constant.sort().equals(Sort.BOOL)) {
      return constant.asBool().operator() == Operator.TRUE;
    }
    return constant.denominator().equals(ONE) ? constant.numerator() : rational(constant);
  }

  static Rational rational(Expression constant) {
    return Rational.of(constant.numerator(), constant.denominator());
  }

  /** An integer as a Real; anything else as it is. */
  static Expression widened(Expression term) {
    return term.sort().equals(Sort.INT) ? TO_REAL.apply(term) : term;
  }

  Expression unwrap(Formula formula) {
    Expression term =
        requireNonNull(formula) instanceof Truth truth
            ? truth.term().expression()
            : formula instanceof Numeral numeral
                ? numeral.term().expression()
                : formula instanceof General general ? general.term() : null;
    if (term == null || !term.terms().equals(terms)) {
      throw new IllegalArgumentException(
          "the formula belongs to another context; bring it over with FormulaManager.translateFrom");
    }
    return term;
  }

  BoolTerm unwrap(BooleanFormula formula) {
    return unwrap((Formula) formula).asBool();
  }

  IntTerm unwrap(IntegerFormula formula) {
    return unwrap((Formula) formula).asInt();
  }

  List<BoolTerm> unwrap(Collection<BooleanFormula> formulas) {
    return formulas.stream().map(this::unwrap).toList();
  }

  Expression apply(String operator, Expression... arguments) {
    return apply(Operation.named(operator), List.of(arguments));
  }

  /** An approximation is a function, under JavaSMT's name for it. */
  Expression apply(Operation operation, List<Expression> arguments) {
    String sign = operation.isDeclared() ? null : PRODUCTS.get(operation.name());
    if (sign == null) {
      return operation.apply(arguments);
    }
    boolean whole =
        !operation.name().equals("/")
            && arguments.stream().allMatch(a -> a.sort().equals(Sort.INT));
    Expression exact =
        whole ? wholeProduct(operation.name(), arguments) : operation.apply(arguments);
    boolean product = isProduct(exact);
    boolean division = whole && !sign.equals("*");
    if (!(product && conventions.approximatesProducts())
        && !(division && conventions.approximatesDivisions())) {
      if (product && division && conventions.isLinear()) {
        throw new UnsupportedOperationException(
            "in place of "
                + conventions.imitated()
                + ", Parikh divides by unknowns only with solver.parikh.imitate=false");
      }
      return exact;
    }
    Sort sort = whole ? Sort.INT : Sort.REAL;
    return terms
        .operation((whole ? "Integer__" : "Rational__") + sign + "_", sort, sort, sort)
        .apply(whole ? arguments : arguments.stream().map(Creator::widened).toList());
  }

  private Expression wholeProduct(String name, List<Expression> arguments) {
    Operator operator =
        name.equals("*") ? Operator.MUL : name.equals("div") ? Operator.DIV : Operator.MOD;
    return terms.apply(operator, arguments.stream().map(Expression::asInt).toList()).expression();
  }

  private static boolean isProduct(Expression term) {
    String name = term.operation().map(Operation::name).orElse("");
    List<Expression> arguments = term.arguments();
    return PRODUCTS.containsKey(name)
        && arguments.stream().skip(name.equals("*") ? 0 : 1).filter(a -> !a.isConstant()).count()
            > (name.equals("*") ? 1 : 0);
  }

  Expression variable(FormulaType<?> type, String name) {
    SymbolNames.check(name);
    Sort sort = sort(type);
    try {
      return terms.variable(name, sort);
    } catch (IllegalArgumentException taken) {
      if (!conventions.overloadsNames() || name.endsWith(OVERLOADED + OVERLOADED)) {
        throw taken;
      }
      return variable(type, name + OVERLOADED);
    }
  }

  /** A variable keeps its twin, so that equal quantifiers are equal formulas. */
  Expression twin(Expression variable) {
    return twins.computeIfAbsent(variable, v -> terms.freshVariable(name(v), v.sort()));
  }

  /** The variable whose twin this is; any other itself. */
  Expression original(Expression variable) {
    return twins.inverse().getOrDefault(variable, variable);
  }

  /** The name that a variable or function was given. */
  static String name(Expression term) {
    return term.operation().map(Operation::name).orElseGet(term::name).replace(OVERLOADED, "");
  }

  Sort sort(FormulaType<?> type) {
    return types.sort(type);
  }
}

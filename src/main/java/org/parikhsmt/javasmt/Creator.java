package org.parikhsmt.javasmt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Operator;
import org.parikhsmt.Sort;
import org.parikhsmt.Term;
import org.parikhsmt.Terms;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

/** Translates between JavaSMT's formulas and Parikh's terms. */
final class Creator {
  private static final Map<Operator, String> STAND_INS =
      Map.of(Operator.MUL, "Integer__*_", Operator.DIV, "Integer__/_", Operator.MOD, "Integer__%_");

  /** A character for private use, which sets the second variable of a name apart. */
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

  final Terms terms = new Terms();
  private final boolean approximates;
  private final boolean overloads;

  /**
   * If it approximates, a non-linear operator becomes a function, under JavaSMT's name for that. If
   * it overloads, one name may have a variable of each sort, as with Z3.
   */
  Creator(boolean approximates, boolean overloads) {
    this.overloads = overloads;
    this.approximates = approximates;
  }

  static UnsupportedOperationException unsupported(Object feature) {
    return new UnsupportedOperationException(
        "Parikh solves linear integer arithmetic, and does not support " + feature);
  }

  static BooleanFormula wrap(BoolTerm term) {
    return new Truth(term);
  }

  /** A script may declare sorts, for which JavaSMT has no type. */
  static BooleanFormula wrapParsed(BoolTerm term) {
    Set<Expression> seen = new HashSet<>();
    Deque<Expression> open = new ArrayDeque<>(List.of(term.expression()));
    while (!open.isEmpty()) {
      Expression e = open.pop();
      if (e.sort().isDeclared()) {
        throw new IllegalArgumentException("JavaSMT has no type for the declared sort " + e.sort());
      }
      e.arguments().stream().filter(seen::add).forEach(open::push);
    }
    return wrap(term);
  }

  static IntegerFormula wrap(IntTerm term) {
    return new Numeral(term);
  }

  static Formula wrap(Term term) {
    return term instanceof IntTerm integer ? wrap(integer) : wrap((BoolTerm) term);
  }

  /** For a caller that knows the term's sort from the type of another formula. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T extends Formula> T wrapAs(Term term) {
    return (T) wrap(term);
  }

  /** For an integer or a formula. */
  static Term term(Expression expression) {
    return expression.sort().equals(Sort.BOOL) ? expression.asBool() : expression.asInt();
  }

  static FormulaType<?> type(Term term) {
    return term instanceof IntTerm ? FormulaType.IntegerType : FormulaType.BooleanType;
  }

  /** A {@code BigInteger} or a {@code Boolean}. */
  static Object value(Term constant) {
    return constant instanceof IntTerm n ? n.number() : constant.operator() == Operator.TRUE;
  }

  Term unwrap(Formula formula) {
    Term term =
        requireNonNull(formula) instanceof Truth truth
            ? truth.term()
            : formula instanceof Numeral numeral ? numeral.term() : null;
    if (term == null || !term.terms().equals(terms)) {
      throw new IllegalArgumentException(
          "the formula belongs to another context; bring it over with FormulaManager.translateFrom");
    }
    return term;
  }

  BoolTerm unwrap(BooleanFormula formula) {
    return (BoolTerm) unwrap((Formula) formula);
  }

  IntTerm unwrap(IntegerFormula formula) {
    return (IntTerm) unwrap((Formula) formula);
  }

  List<BoolTerm> unwrap(Collection<BooleanFormula> formulas) {
    return formulas.stream().map(this::unwrap).toList();
  }

  Term apply(Operator operator, List<? extends Term> arguments) {
    try {
      return terms.apply(operator, arguments);
    } catch (UnsupportedOperationException nonLinear) {
      String name = STAND_INS.get(operator);
      if (!approximates || name == null) {
        throw nonLinear;
      }
      return terms
          .function(name, IntTerm.class, List.of(IntTerm.class, IntTerm.class))
          .apply(arguments);
    }
  }

  Term variable(FormulaType<?> type, String name) {
    SymbolNames.check(name);
    try {
      return declare(type, name);
    } catch (IllegalArgumentException taken) {
      if (!overloads) {
        throw taken;
      }
      return declare(type, name + OVERLOADED);
    }
  }

  /** The name that a variable or function was given. */
  static String name(Term term) {
    return term.name().replace(OVERLOADED, "");
  }

  private Term declare(FormulaType<?> type, String name) {
    return sort(type).equals(BoolTerm.class) ? terms.boolVariable(name) : terms.intVariable(name);
  }

  static Class<? extends Term> sort(FormulaType<?> type) {
    if (!type.isBooleanType() && !type.isIntegerType()) {
      throw unsupported("the type " + type);
    }
    return type.isBooleanType() ? BoolTerm.class : IntTerm.class;
  }
}

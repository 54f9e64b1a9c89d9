package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Signature;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.SortException;

/**
 * Terms drawn from the table of operators by their signatures alone, so that no operator can be
 * left out. They have every built-in sort, and definitions take and give each of them.
 */
final class Signatures {
  private static final List<Sort> SORTS = List.of(Sort.BOOL, Sort.INT, Sort.REAL);

  private record Defined(String name, List<Sort> parameters, Sort result) {}

  private final Dice dice;
  private final Sheet sheet;
  private final List<Builtin> operators = new ArrayList<>(Builtins.all());
  private final List<Defined> symbols = new ArrayList<>();

  private Signatures(Dice dice, Sheet sheet) {
    this.dice = dice;
    this.sheet = sheet;
    // These take sorts and variables that have to be made for them, and have profiles of their own.
    operators.removeIf(
        operator ->
            operator instanceof Quantifier
                || operator instanceof ArrayOp
                || MachineWords.OPERATORS.contains(operator));
  }

  static void dialogue(Dice dice, Sheet sheet) {
    Signatures terms = new Signatures(dice, sheet);
    for (int i = dice.between(1, 3); i > 0; i--) {
      String name = sheet.integer();
      terms.symbols.add(new Defined(name, List.of(), Sort.INT));
      terms.symbols.add(new Defined(sheet.bool(), List.of(), Sort.BOOL));
      if (dice.percent(70)) {
        sheet.require(call("<=", -4, name, 4));
      }
    }
    for (int i = dice.oneOf(0, 0, 1, 2); i > 0; i--) {
      terms.symbols.add(new Defined(sheet.declare(sheet.fresh("r"), "Real"), List.of(), Sort.REAL));
    }
    for (int i = dice.between(0, 3); i > 0; i--) {
      terms.define();
    }
    Dialogues.converse(dice, sheet, () -> terms.term(Sort.BOOL, dice.between(1, 3)));
  }

  private void define() {
    int known = symbols.size();
    List<Sort> takes = Stream.generate(() -> dice.pick(SORTS)).limit(dice.between(0, 2)).toList();
    StringJoiner parameters = new StringJoiner(" ", "(", ")");
    for (Sort sort : takes) {
      Defined parameter = new Defined(sheet.fresh("v"), List.of(), sort);
      symbols.addAll(List.of(parameter, parameter));
      parameters.add(call(parameter.name(), sort));
    }
    Defined function = new Defined(sheet.fresh("f"), takes, dice.pick(SORTS));
    sheet.command(
        "define-fun", function.name(), parameters, function.result(), term(function.result(), 2));
    symbols.subList(known, symbols.size()).clear();
    symbols.addAll(List.of(function, function));
  }

  private String term(Sort sort, int depth) {
    if (depth > 0 && dice.percent(75)) {
      return application(
          dice.pick(operators.stream().filter(operator -> gives(operator, sort)).toList()),
          sort,
          depth - 1);
    }
    List<Defined> fitting =
        symbols.stream()
            .filter(s -> s.result().equals(sort) && (depth > 0 || s.parameters().isEmpty()))
            .toList();
    if (fitting.isEmpty() || (sort.isNumeric() && dice.percent(25))) {
      return sort.equals(Sort.REAL) && dice.percent(50)
          ? call("to_real", term(Sort.INT, 0))
          : constant(sort);
    }
    Defined symbol = dice.pick(fitting);
    return symbol.parameters().isEmpty()
        ? symbol.name()
        : call(symbol.name(), symbol.parameters().stream().map(s -> term(s, depth - 1)).toList());
  }

  private static boolean gives(Builtin operator, Sort sort) {
    return switch (operator.signature().yields()) {
      case BOOL -> sort.equals(Sort.BOOL);
      case INT -> sort.equals(Sort.INT);
      case REAL -> sort.equals(Sort.REAL);
      case ELEMENT, WORD -> false;
      case WIDEST, FIRST ->
          sort.isNumeric() || operator.signature().operands() == Signature.Operands.CHOICE;
    };
  }

  private String application(Builtin operator, Sort result, int depth) {
    Signature signature = operator.signature();
    int count =
        signature.repetition() == Signature.Repetition.NONE
            ? signature.count()
            : Math.max(signature.count(), dice.oneOf(2, 2, 3));
    boolean widest = signature.yields() == Signature.Yields.WIDEST;
    Sort sort =
        switch (signature.operands()) {
          case FORMULAS -> Sort.BOOL;
          case INTEGERS -> Sort.INT;
          case NUMBERS -> widest ? result : dice.pick(List.of(Sort.INT, Sort.REAL, Sort.REAL));
          case ALIKE -> dice.pick(SORTS);
          case CHOICE -> result;
          case NONE, CALL, ACCESS, BINDING, WORDS, ANY_WORDS ->
              throw new IllegalArgumentException(operator.symbol());
        };
    int varying =
        signature.linearity() == Signature.Linearity.IF_EITHER_IS_CONSTANT ? dice.between(0, 1) : 0;
    List<String> args = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      args.add(
          switch (signature.linearity()) {
            case ALWAYS ->
                term(
                    i == 0 && signature.operands() == Signature.Operands.CHOICE ? Sort.BOOL : sort,
                    depth);
            case IF_EITHER_IS_CONSTANT, IF_SECOND_IS_CONSTANT ->
                i == varying ? term(sort, depth) : constant(sort);
            case NEVER -> i == 0 ? constant(sort) : Sheet.number(dice.signed(2));
          });
    }
    String term = call(Printer.head(operator, indices(operator, count)), args);
    // Whether a power of two integers is an Int differs between versions of Z3.
    return operator == RealOp.POWER ? call("*", "1.0", term) : term;
  }

  /** Draws lists of indices until the operator takes one. */
  private List<BigInteger> indices(Builtin operator, int arguments) {
    while (operator.isIndexed()) {
      List<BigInteger> indices = new ArrayList<>(List.of(BigInteger.valueOf(dice.between(0, 4))));
      for (int i = dice.oneOf(0, arguments); i > 0; i--) {
        indices.add(BigInteger.valueOf(dice.between(-2, 4)));
      }
      try {
        operator.checkIndices(indices, arguments);
        return indices;
      } catch (SortException refused) {
        // The next draw may fit.
      }
    }
    return List.of();
  }

  /** Never zero, so that it can be a divisor or a base. */
  private String constant(Sort sort) {
    if (sort.equals(Sort.INT)) {
      return Sheet.number(dice.nonZero(5));
    }
    String size = dice.between(0, 3) + "." + dice.oneOf("5", "25", "1", "75", "20");
    return dice.percent(25) ? call("-", size) : size;
  }
}

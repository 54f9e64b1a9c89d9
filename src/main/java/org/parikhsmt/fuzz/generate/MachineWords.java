package org.parikhsmt.fuzz.generate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.DerivedWordOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Signature;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.SortException;
import org.parikhsmt.term.WordOp;

/** Bit-vectors, with operators drawn from their table, beside the other theories. */
final class MachineWords {
  static final List<Builtin> OPERATORS =
      Builtins.all().stream()
          .filter(op -> op instanceof WordOp || op instanceof DerivedWordOp)
          .toList();

  private static final List<Builtin> LINEAR =
      List.of(
          WordOp.ADD,
          WordOp.SUB,
          WordOp.MUL,
          WordOp.AND,
          WordOp.LSHR,
          WordOp.UREM,
          WordOp.UDIV,
          WordOp.NOT,
          WordOp.EXTRACT,
          WordOp.SIGN_EXTEND,
          WordOp.ULT,
          WordOp.SLT,
          DerivedWordOp.ZERO_EXTEND,
          DerivedWordOp.ASHR,
          DerivedWordOp.SGE);

  /** A term, and its width; 0 for a formula, and -1 for an integer. */
  private record Drawn(String text, int width) {}

  private final Dice dice;
  private final Sheet sheet;
  private final boolean linear;
  private final int usual;

  /** Makes each application once, so that the table says whether it fits, and what it gives. */
  private final Exprs exprs = new Exprs();

  private final List<Drawn> pool = new ArrayList<>();
  private final List<UnaryOperator<String>> calls = new ArrayList<>();

  private MachineWords(Dice dice, Sheet sheet, boolean linear, int width) {
    this.dice = dice;
    this.sheet = sheet;
    this.linear = linear;
    usual = width;
    for (int i = dice.between(1, 3); i > 0; i--) {
      pool.add(new Drawn(sheet.declare(fresh("w"), sort(usual)), usual));
    }
  }

  /** The name gives the width, so that the oracle never sees one name with two sorts. */
  private String fresh(String prefix) {
    return sheet.fresh(prefix + usual + "_");
  }

  private static String sort(int width) {
    return Sort.word(width).toString();
  }

  /** Every operator, at small widths. */
  static void narrow(Dice dice, Sheet sheet) {
    MachineWords words = new MachineWords(dice, sheet, false, dice.between(1, 6));
    Dialogues.converse(dice, sheet, words::clause);
  }

  /** The operators that stay linear, at the widths of machines. */
  static void wide(Dice dice, Sheet sheet) {
    MachineWords words = new MachineWords(dice, sheet, true, dice.oneOf(8, 16, 32, 64, 65));
    Dialogues.converse(dice, sheet, words::clause);
  }

  /** With objectives over words. */
  static void objectives(Dice dice, Sheet sheet) {
    MachineWords words = new MachineWords(dice, sheet, dice.percent(50), dice.between(2, 8));
    words.pool.add(new Drawn(sheet.integer(), -1));
    for (int i = dice.between(1, 3); i > 0; i--) {
      sheet.require(dice.percent(10) ? words.quantified(1) : words.clause());
    }
    for (int i = dice.between(1, 2); i > 0; i--) {
      sheet.command(
          dice.oneOf("minimize", "maximize"),
          dice.percent(25) ? words.pick(-1) : call("bv2nat", words.word()));
    }
  }

  /** With integers, functions, arrays and quantifiers. */
  static void mixed(Dice dice, Sheet sheet) {
    MachineWords words = new MachineWords(dice, sheet, dice.percent(50), dice.between(1, 4));
    String sort = sort(words.usual);
    words.pool.add(new Drawn(sheet.integer(), -1));
    words.pool.add(new Drawn(sheet.bool(), 0));
    if (dice.percent(40)) {
      String function = words.fresh("f");
      sheet.command("declare-fun", function, "(" + sort + ")", sort);
      words.calls.add(argument -> call(function, argument));
    }
    if (dice.percent(50)) {
      String array = sheet.declare(words.fresh("m"), call("Array", sort, sort));
      String other = sheet.declare(words.fresh("m"), call("Array", sort, sort));
      String changed = call("store", array, words.word(), words.word());
      sheet.require(call(dice.oneOf("=", "distinct"), other, changed));
      List.of(array, other, changed)
          .forEach(memory -> words.calls.add(index -> call("select", memory, index)));
    }
    Dialogues.converse(dice, sheet, () -> dice.percent(20) ? words.quantified(1) : words.clause());
  }

  /** With quantifiers inside each other, at widths at which not every value can be tried. */
  static void alternating(Dice dice, Sheet sheet) {
    MachineWords words = new MachineWords(dice, sheet, dice.percent(50), dice.oneOf(3, 5, 8));
    Dialogues.converse(
        dice,
        sheet,
        () -> dice.percent(70) ? words.quantified(dice.between(1, 2)) : words.clause());
  }

  private String quantified(int depth) {
    int known = pool.size();
    Drawn variable = new Drawn(fresh("v"), usual);
    pool.addAll(List.of(variable, variable, variable));
    String body = depth > 1 ? quantified(depth - 1) : clause();
    pool.subList(known, pool.size()).clear();
    return call(
        dice.oneOf("forall", "exists"), "((" + variable.text + " " + sort(usual) + "))", body);
  }

  private String clause() {
    for (int i = dice.between(1, 4); i > 0; i--) {
      grow();
    }
    return dice.percent(70) ? atom() : call(dice.oneOf("or", "xor", "and"), atom(), atom());
  }

  private String atom() {
    Drawn recent = pool.get(Math.max(0, pool.size() - dice.between(1, 3)));
    if (recent.width == 0) {
      return dice.percent(50) ? recent.text : call("not", recent.text);
    }
    String relation =
        recent.width < 0
            ? dice.oneOf("=", "<")
            : dice.oneOf("=", "=", "distinct", "bvult", "bvsle");
    return call(relation, recent.text, pick(recent.width));
  }

  private String word() {
    return pick(usual);
  }

  private String pick(int width) {
    List<Drawn> fitting = pool.stream().filter(term -> term.width == width).toList();
    return fitting.isEmpty() || dice.percent(30) ? constant(width) : dice.pick(fitting).text;
  }

  private String constant(int width) {
    if (width < 1) {
      return width == 0 ? "true" : Sheet.number(dice.signed(20));
    }
    BigInteger near = dice.percent(40) ? ZERO : ONE.shiftLeft(dice.between(0, width));
    BigInteger value =
        (dice.percent(20) ? dice.edge() : near).add(BigInteger.valueOf(dice.signed(3)));
    return WordOp.constant(width, value, exprs).toString();
  }

  private void grow() {
    if (!calls.isEmpty() && dice.percent(40)) {
      pool.add(new Drawn(dice.pick(calls).apply(word()), usual));
    } else if (dice.percent(10)) {
      pool.add(new Drawn(call("ite", atom(), word(), word()), usual));
    } else {
      apply(dice.pick(linear && dice.percent(90) ? LINEAR : OPERATORS));
    }
  }

  private void apply(Builtin operator) {
    int width =
        operator == WordOp.FROM_INTEGER
            ? -1
            : dice.pick(pool.stream().filter(term -> term.width > 0).toList()).width;
    boolean binary =
        operator.signature().count() == 2
            || operator.signature().repetition() != Signature.Repetition.NONE;
    boolean varying =
        !linear
            || operator == WordOp.ADD
            || operator == WordOp.SUB
            || operator.signature().yields() == Signature.Yields.BOOL;
    List<String> args = new ArrayList<>(List.of(pick(width)));
    if (binary) {
      args.add(varying ? pick(width) : constant(width));
    }
    List<BigInteger> indices = new ArrayList<>();
    for (int i = operator == WordOp.EXTRACT ? 2 : operator.isIndexed() ? 1 : 0; i > 0; i--) {
      indices.add(
          BigInteger.valueOf(dice.between(0, operator == DerivedWordOp.REPEAT ? 3 : usual + 1)));
    }
    Expr[] samples = new Expr[args.size()];
    Arrays.fill(samples, exprs.variable("sample", width < 0 ? Sort.INT : Sort.word(width)));
    try {
      Sort result = operator.check(indices, samples);
      String text = call(Printer.head(operator, indices), args);
      if (text.length() < 400 && (!result.isWord() || result.width() <= 2 * usual + 2)) {
        pool.add(
            new Drawn(text, result.isWord() ? result.width() : result.equals(Sort.BOOL) ? 0 : -1));
      }
    } catch (SortException misfit) {
      // The next draw may fit.
    }
  }
}

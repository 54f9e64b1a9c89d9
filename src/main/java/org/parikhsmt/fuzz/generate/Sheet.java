package org.parikhsmt.fuzz.generate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Sexp;

/** A script being written. */
final class Sheet {
  private final Dice dice;
  private final StringBuilder text = new StringBuilder();
  private final Map<String, Sexp> witness = new LinkedHashMap<>();
  private final int namedPercent;
  private List<String> guards = List.of();

  /** The declared integers in scope, each with the depth of its scope. */
  private final Map<String, Integer> integers = new LinkedHashMap<>();

  private int depth;
  private Consumer<List<String>> beforeCheck = inScope -> {};
  private int symbols;
  private boolean checked;

  Sheet(Dice dice) {
    this.dice = dice;
    namedPercent = dice.oneOf(0, 0, 0, 60, 100);
    if (dice.percent(70)) {
      command("set-logic", "QF_LIA");
    }
  }

  static String call(String head, Object... arguments) {
    return call(head, List.of(arguments));
  }

  static String call(String head, List<?> arguments) {
    StringBuilder call = new StringBuilder("(").append(head);
    for (Object argument : arguments) {
      String spelled = argument.toString();
      boolean negative = argument instanceof Number && spelled.startsWith("-");
      call.append(' ').append(negative ? "(- " + spelled.substring(1) + ")" : spelled);
    }
    return call.append(')').toString();
  }

  /** An associative operator over any number of terms. */
  static String fold(String operator, String neutral, List<String> terms) {
    return terms.size() > 1 ? call(operator, terms) : terms.isEmpty() ? neutral : terms.get(0);
  }

  static String number(long value) {
    return Sexp.number(value).toString();
  }

  static String number(BigInteger value) {
    return Sexp.number(value).toString();
  }

  /** The step is taken before every check, and gets the integers in scope. */
  void beforeEachCheck(Consumer<List<String>> step) {
    beforeCheck = step;
  }

  void command(String head, Object... arguments) {
    if (head.startsWith("check-sat") && !integers.isEmpty()) {
      beforeCheck.accept(List.copyOf(integers.keySet()));
    } else if (head.equals("push") || head.equals("pop")) {
      depth += (head.equals("push") ? 1 : -1) * (Integer) arguments[0];
      integers.values().removeIf(level -> level > depth);
    }
    text.append(call(head, arguments)).append('\n');
    checked = head.startsWith("check-sat");
  }

  /** A name that this script has not used. */
  String fresh(String prefix) {
    return prefix + symbols++;
  }

  String integer() {
    return declare(fresh("x"), "Int");
  }

  String bool() {
    return declare(fresh("p"), "Bool");
  }

  List<String> integers(int count) {
    List<String> names = new ArrayList<>();
    while (names.size() < count) {
      names.add(integer());
    }
    return names;
  }

  String declare(String name, String sort) {
    if (sort.equals("Int")) {
      integers.put(name, depth);
    }
    if (dice.percent(50)) {
      command("declare-const", name, sort);
    } else {
      command("declare-fun", name, "()", sort);
    }
    return name;
  }

  /** Asserts a formula; some scripts name their assertions, so that cores are under test. */
  void require(String given) {
    String formula = !guards.isEmpty() && dice.percent(50) ? guarded(given) : given;
    boolean named = dice.percent(namedPercent);
    command("assert", named ? call("!", formula, ":named", fresh("a")) : formula);
  }

  /** From now on, half of the assertions hold only if one of these Booleans does. */
  void guardWith(List<String> booleans) {
    guards = booleans;
  }

  private String guarded(String formula) {
    String guard = dice.pick(guards);
    return dice.percent(50) ? call("=>", guard, formula) : call("or", formula, call("not", guard));
  }

  /** Records the value of a variable at a point that may be a solution. */
  void plant(String name, BigInteger value) {
    witness.put(name, Sexp.number(value));
  }

  void plant(String name, boolean value) {
    witness.put(name, Sexp.atom(String.valueOf(value)));
  }

  FuzzCase finish(boolean countable) {
    if (!checked) {
      command("check-sat");
    }
    return new FuzzCase(CommandList.parse(text.toString()), witness, countable);
  }
}

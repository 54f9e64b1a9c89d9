package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;

/** Prints terms as SMT-LIB, in space linear in their DAG. */
public final class Printer {
  private static final Set<String> RESERVED =
      Set.of(
          ("! _ as BINARY DECIMAL exists forall HEXADECIMAL let match NUMERAL par STRING assert"
                  + " check-sat check-sat-assuming declare-const declare-datatype"
                  + " declare-datatypes declare-fun declare-sort define-fun define-fun-rec"
                  + " define-funs-rec define-sort echo exit get-assertions get-assignment get-info"
                  + " get-model get-option get-proof get-unsat-assumptions get-unsat-core"
                  + " get-value pop push reset reset-assertions set-info set-logic set-option")
              .split(" ", -1));

  private Printer() {}

  /** Whether a script can write the name at all. */
  public static boolean isWritable(String name) {
    return name.indexOf('|') < 0 && name.indexOf('\\') < 0;
  }

  /** The name, between bars if it needs them. */
  public static String symbol(String name) {
    boolean simple = !name.isEmpty() && !Character.isDigit(name.charAt(0));
    for (int i = 0; simple && i < name.length(); i++) {
      char c = name.charAt(i);
      simple = c < 128 && (Character.isLetterOrDigit(c) || "~!@$%^&*_-+=<>.?/".indexOf(c) >= 0);
    }
    return simple && !RESERVED.contains(name) ? name : "|" + name + "|";
  }

  public static String number(BigInteger value) {
    return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
  }

  /** As Z3 writes a Real. */
  public static String real(Rational value) {
    String size = value.numerator().abs() + ".0";
    if (!value.isWhole()) {
      size = "(/ " + size + " " + value.denominator() + ".0)";
    }
    return value.signum() < 0 ? "(- " + size + ")" : size;
  }

  /** A member of a declared sort is written as an abstract value, with its code in its name. */
  public static String value(Sort sort, Value value) {
    return switch (sort.kind()) {
      case BOOL -> String.valueOf(value == Value.Truth.TRUE);
      case INT -> number(value.code());
      case REAL -> real((Rational) value);
      case DECLARED -> "(as " + symbol(abstractName(sort, value.code())) + " " + sort + ")";
      case ENUMERATION -> symbol(sort.constructors().get(value.code().intValueExact()));
      case WORD -> word(sort.width(), value.code());
      case ARRAY -> array((ArrayValue) value, Printer::value);
    };
  }

  /** As in Z3: in hexadecimal if the digits come out even. */
  private static String word(int width, BigInteger bits) {
    boolean hex = width % 4 == 0;
    return (hex ? "#x" : "#b") + bits.setBit(width).toString(hex ? 16 : 2).substring(1);
  }

  /** As stores over a constant array, with the indices and elements as the function writes them. */
  public static String array(ArrayValue array, BiFunction<Sort, Value, String> parts) {
    Sort sort = array.sort;
    Map<Value, Value> cells = array.cells();
    StringBuilder out = new StringBuilder("(store ".repeat(cells.size()));
    out.append('(')
        .append(head(new ConstantArray(sort), List.of()))
        .append(' ')
        .append(parts.apply(sort.element(), array.fallback))
        .append(')');
    cells.forEach(
        (index, value) ->
            out.append(' ')
                .append(parts.apply(sort.index(), index))
                .append(' ')
                .append(parts.apply(sort.element(), value))
                .append(')'));
    return out.toString();
  }

  /** The name of the abstract value of a sort that has this number. */
  public static String abstractName(Sort sort, BigInteger number) {
    return "@" + sort.toString().replace("|", "") + "_" + number;
  }

  /** The commands that declare the sorts and the symbols of some terms, one a line. */
  public static String declarations(List<Expr> roots) {
    Deque<Sort> sorts = new ArrayDeque<>();
    for (Expr e : Walk.subterms(roots)) {
      if (e.arity() == 0 || e.isArray()) {
        sorts.add(e.sort());
      }
    }
    StringBuilder text = new StringBuilder();
    Set<String> seen = new HashSet<>();
    for (Sort sort = sorts.poll(); sort != null; sort = sorts.poll()) {
      if (sort.isDeclared() && seen.add(sort.name())) {
        text.append(
            "(declare-sort " + symbol(sort.name()) + " " + sort.parameters().size() + ")\n");
      } else if (sort.isEnumeration() && seen.add(sort.name())) {
        StringJoiner constructors = new StringJoiner(") (", " 0)) (((", ")))");
        sort.constructors().forEach(name -> constructors.add(symbol(name)));
        text.append("(declare-datatypes ((" + symbol(sort.name()) + constructors + ")\n");
      }
      sorts.addAll(sort.parameters());
    }
    for (Expr symbol : Walk.symbols(roots)) {
      text.append(declaration(symbol)).append('\n');
    }
    return text.toString();
  }

  private static String declaration(Expr symbol) {
    return "(declare-fun " + symbol + " " + signature(symbol) + ")";
  }

  /** What follows the name of a variable or function in its {@code declare-fun}. */
  public static String signature(Expr symbol) {
    StringJoiner text = new StringJoiner(" ", "(", ") " + symbol.sort());
    for (Sort parameter : symbol.parameters()) {
      text.add(parameter.toString());
    }
    return text.toString();
  }

  /** A leaf, or what stands after the opening parenthesis of any other term. */
  public static String head(Expr e) {
    if (e.isConstant()) {
      return value(e.sort(), e.value());
    } else if (e.op() == Op.VARIABLE || e.op() == Op.FUNCTION) {
      return symbol(e.name());
    }
    return head(e.builtin(), e.indices());
  }

  public static String head(Builtin builtin, List<BigInteger> indices) {
    if (indices.isEmpty()) {
      return builtin instanceof ConstantArray constant
          ? "(as const " + constant.sort() + ")"
          : builtin.symbol();
    }
    StringJoiner text = new StringJoiner(" ", "(_ " + builtin.symbol() + " ", ")");
    indices.forEach(index -> text.add(index.toString()));
    return text.toString();
  }

  /** The term on one line, with a {@code let} for each compound subterm that occurs twice. */
  public static String term(Expr root) {
    return new TermText(root).toString();
  }
}

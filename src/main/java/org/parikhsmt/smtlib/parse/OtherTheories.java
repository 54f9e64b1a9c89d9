package org.parikhsmt.smtlib.parse;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Unsupported;

/** The names of other theories: a term that uses one is refused, not reported as misspelt. */
final class OtherTheories {
  private static final Set<String> SORTS =
      Set.of(
          ("Array String RegLan RegEx Seq Set Bag List Tuple Relation Unicode RoundingMode"
                  + " Float16 Float32 Float64 Float128 -> Char Table Nullable UnitTuple FiniteSet")
              .split(" ", -1));

  private static final List<String> COLLECTION_PREFIXES =
      List.of("seq.", "set.", "bag.", "rel.", "table.", "tuple.", "nullable.");

  /**
   * Commands of other solvers that add to a problem, and are not known for that by their prefix
   * alone.
   */
  private static final Set<String> COMMANDS =
      Set.of(
          "rule",
          "constraint",
          "include",
          "define",
          "block-model",
          "block-model-values",
          "assert-not",
          "declare-codatatype",
          "declare-codatatypes",
          "declare-var",
          "declare-rel",
          "declare-funs",
          "declare-consts",
          "declare-sorts");

  private OtherTheories() {}

  /** Whether an unknown command is likely to state something in another solver's language. */
  static boolean hasCommand(String name) {
    return COMMANDS.contains(name)
        || (name.matches("(declare|define|assert)-.+")
            && Spelling.hint(name, Usage.commands()).isEmpty());
  }

  static boolean hasSort(String name) {
    return SORTS.contains(name);
  }

  /** The message that refuses a symbol of another theory, or null if it is none. */
  static @Nullable String refusal(String name) {
    String theory = theory(name);
    return theory == null
        ? null
        : Unsupported.outside("the " + theory + " symbol " + Text.name(name));
  }

  private static @Nullable String theory(String name) {
    if (name.startsWith("str.")
        || name.startsWith("re.")
        || name.startsWith("int.to")
        || name.startsWith("char.")) {
      return "string";
    } else if (name.startsWith("fp.")
        || name.startsWith("roundNearest")
        || name.startsWith("roundToward")) {
      return "floating-point";
    }
    for (String prefix : COLLECTION_PREFIXES) {
      if (name.startsWith(prefix)) {
        return "collection";
      }
    }
    return switch (name) {
      case "real.pi", "pi", "euler", "root-obj" -> "Real";
      case "exp",
          "sin",
          "cos",
          "tan",
          "asin",
          "acos",
          "atan",
          "arcsin",
          "arccos",
          "arctan",
          "sinh",
          "cosh",
          "tanh",
          "sqrt",
          "int.pow2",
          "int.log2" ->
          "non-linear";
      case "div0", "mod0", "div_total", "mod_total", "/_total", "divides", "at-most", "at-least" ->
          "non-standard";
      case "default", "eqrange" -> "array";
      case "union",
          "intersection",
          "setminus",
          "complement",
          "subset",
          "tuple",
          "nil",
          "insert",
          "head",
          "tail" ->
          "collection";
      case "bvultbv", "bvsltbv", "bvite" -> "non-standard bit-vector";
      case "fp", "RNE", "RNA", "RTP", "RTN", "RTZ" -> "floating-point";
      case "lambda", "@", "witness", "choice", "par" -> "higher-order";
      default -> null;
    };
  }
}

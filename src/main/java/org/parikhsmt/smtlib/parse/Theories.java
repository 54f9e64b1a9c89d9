package org.parikhsmt.smtlib.parse;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Text;

/** The names of other theories: a term that uses one is refused, not reported as misspelt. */
final class Theories {
  private static final Set<String> SORTS =
      Set.of(
          ("Real Array String RegLan RegEx Seq Set Bag List Tuple Relation Unicode RoundingMode"
                  + " Float16 Float32 Float64 Float128 ->")
              .split(" ", -1));
  private static final Set<String> BIT_VECTOR_OPERATORS =
      Set.of(
          ("not neg and or xor nand nor xnor comp add sub mul udiv urem sdiv srem smod shl lshr"
                  + " ashr ult ule ugt uge slt sle sgt sge 2nat 2int")
              .split(" ", -1));
  private static final List<String> COLLECTION_PREFIXES = List.of("seq.", "set.", "bag.", "rel.");

  private Theories() {}

  static boolean hasSort(String name) {
    return SORTS.contains(name);
  }

  /** The message that refuses a construct. */
  static String outside(String construct) {
    return construct + " is outside linear integer arithmetic";
  }

  /** The message that refuses a symbol of another theory, or null if it is none. */
  static @Nullable String refusal(String name) {
    String theory = theory(name);
    return theory == null ? null : outside("the " + theory + " symbol " + Text.name(name));
  }

  private static @Nullable String theory(String name) {
    if (name.startsWith("bv") && BIT_VECTOR_OPERATORS.contains(name.substring(2))) {
      return "bit-vector";
    } else if (name.startsWith("str.") || name.startsWith("re.") || name.startsWith("int.to")) {
      return "string";
    } else if (name.startsWith("fp.") || name.startsWith("roundNearest")) {
      return "floating-point";
    }
    for (String prefix : COLLECTION_PREFIXES) {
      if (name.startsWith(prefix)) {
        return "collection";
      }
    }
    return switch (name) {
      case "/", "to_real", "to_int", "is_int", "real.pi" -> "Real";
      case "^", "**", "exp", "sin", "cos", "tan", "sqrt", "int.pow2" -> "non-linear";
      case "rem", "div0", "mod0" -> "non-standard";
      case "select", "store", "const" -> "array";
      case "concat", "ubv_to_int", "sbv_to_int" -> "bit-vector";
      case "fp", "RNE", "RNA", "RTP", "RTN", "RTZ" -> "floating-point";
      default -> null;
    };
  }
}

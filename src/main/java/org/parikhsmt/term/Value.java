package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** What a term stands for in a {@link Structure}. Integers and Reals are both {@link Rational}s. */
public sealed interface Value permits Value.Truth, Value.Element, Rational, ArrayValue {
  /** The value of a formula. */
  enum Truth implements Value {
    FALSE,
    TRUE;

    public static Truth of(boolean holds) {
      return holds ? TRUE : FALSE;
    }

    @Override
    public BigInteger code() {
      return this == TRUE ? ONE : ZERO;
    }
  }

  /**
   * A member of a declared sort or an enumeration, or a bit-vector, whose code is its unsigned
   * value. Those with different codes differ.
   */
  record Element(Sort sort, BigInteger code) implements Value {
    // Written out because the generated methods are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Element that && code.equals(that.code) && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
      return 31 * sort.hashCode() + code.hashCode();
    }
  }

  /** The integer by which the core knows the value: 1 or 0 for a truth value. */
  BigInteger code();

  /**
   * The same for the value of a term of this sort. A Real has its two parts packed into one
   * integer.
   */
  default BigInteger codeAs(Sort sort) {
    return this instanceof Rational number && sort.kind() == Sort.Kind.REAL
        ? number.packed()
        : code();
  }

  /** The value of that sort with that {@linkplain #codeAs code}. */
  static Value of(Sort sort, BigInteger code) {
    return switch (sort.kind()) {
      case BOOL -> Truth.of(code.signum() != 0);
      case INT -> Rational.of(code);
      case REAL -> Rational.unpacked(code);
      case DECLARED, ENUMERATION, WORD -> new Element(sort, code);
      case ARRAY -> ArrayValue.unpacked(sort, code);
    };
  }
}

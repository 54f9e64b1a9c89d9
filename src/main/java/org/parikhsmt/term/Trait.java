package org.parikhsmt.term;

/**
 * Something in a term that a pass or a reduction has to deal with. Each term records the traits of
 * all its subterms, so that those which lack one can be skipped in constant time.
 */
public enum Trait {
  NEGATION,
  DISTINCT,
  ABS,
  DIVISION,
  /** A function, a division by zero, or an equality of {@linkplain Expr#isOpaque opaque} terms. */
  APPLICATION,
  /** The variable of a quantifier that was read from a script. */
  BOUND_VARIABLE,

  // The core has none of the following.

  /** A {@link DerivedOp} or a {@link DerivedWordOp}. */
  DERIVED,
  /** A term of sort Real. */
  REAL,
  /** A power, or a product or quotient that is not by a constant. */
  NON_LINEAR,
  DECLARED_SORT,
  ENUMERATION,
  /** A bit-vector. */
  WORD,
  ARRAY,
  QUANTIFIER;

  static final int BEYOND_CORE =
      DERIVED.bit
          | REAL.bit
          | NON_LINEAR.bit
          | DECLARED_SORT.bit
          | ENUMERATION.bit
          | WORD.bit
          | ARRAY.bit
          | QUANTIFIER.bit;

  @SuppressWarnings("EnumOrdinal") // The mask never leaves this package.
  final int bit = 1 << ordinal();
}

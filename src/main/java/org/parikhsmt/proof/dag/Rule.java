package org.parikhsmt.proof.dag;

/** The rules that Parikh uses, as SMTInterpol 2.5-1242 spells them. {@code oracle} is not one. */
public enum Rule {
  ASSUME("assume"),
  RESOLVE("res"),
  TRUE("true+"),
  FALSE("false-"),
  NOT_IN("not+"),
  NOT_OUT("not-"),
  AND_IN("and+"),
  AND_OUT("and-"),
  OR_IN("or+"),
  OR_OUT("or-"),
  IMPLIES_IN("=>+"),
  IMPLIES_OUT("=>-"),
  BOTH_FALSE("=+1"),
  BOTH_TRUE("=+2"),
  IFF_BACKWARD("=-1"),
  IFF_FORWARD("=-2"),
  XOR_IN("xor+"),
  XOR_OUT("xor-"),
  DISTINCT_IN("distinct+"),
  DISTINCT_OUT("distinct-"),
  THEN("ite1"),
  ELSE("ite2"),
  REFLEXIVITY("refl"),
  SYMMETRY("symm"),
  TRANSITIVITY("trans"),
  CONGRUENCE("cong"),
  EXPAND("expand"),
  UNANNOTATE("del!"),
  DIVISIBLE("divisible-def"),
  GREATER(">def"),
  AT_LEAST(">=def"),
  MINUS("-def"),
  TRICHOTOMY("trichotomy"),
  TOTAL("total"),
  SPLIT("total-int"),
  FARKAS("farkas"),
  SUM("poly+"),
  PRODUCT("poly*"),
  DIV_LOW("div-low"),
  DIV_HIGH("div-high"),
  MOD("mod-def");

  final String spelling;

  Rule(String spelling) {
    this.spelling = spelling;
  }
}

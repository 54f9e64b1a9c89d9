package org.parikhsmt;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BitVectorsTest {
  private final Terms terms = new Terms();
  private final Expression x = terms.variable("x", Sort.bitVector(32));
  private final Expression y = terms.variable("y", Sort.bitVector(32));
  private final Solver solver = new Solver(terms);

  private Expression word(long value) {
    return terms.bitVector(32, BigInteger.valueOf(value));
  }

  private static Expression apply(String operator, Expression... arguments) {
    return Operation.named(operator).apply(arguments);
  }

  @Test
  void integersInvertAMultiplication() {
    solver.add(apply("bvmul", x, word(0x9E3779B1L)).eq(word(1)));
    Model model = assertInstanceOf(Result.Sat.class, solver.check()).model();
    assertEquals(
        BigInteger.valueOf(0x9E3779B1L).modInverse(ONE.shiftLeft(32)),
        model.value(x).unsignedValue());
  }

  @Test
  void aWordIsOptimisedAsUnsigned() {
    solver.add(apply("bvand", x, y).eq(word(0)));
    solver.add(apply("bvuge", y, word(0x1234)).asBool());
    Objective most = solver.maximize(apply("bvxor", x, word(0xFF)));
    Model model = assertInstanceOf(Result.Sat.class, solver.check()).model();
    assertEquals(word(0xFFFFED00L), model.value(x));
    assertEquals(Optional.of(BigInteger.valueOf(0xFFFFEDFFL)), most.upper());
  }

  @Test
  void interpolantsSpeakOfValues() {
    BoolTerm first = y.eq(apply("bvshl", x, word(1)));
    BoolTerm second = Operation.named("extract", 0, 0).apply(y).eq(terms.bitVector(1, ONE));
    BoolTerm found = Interpolation.of(terms).withChecks(true).between(first, second);
    assertEquals(List.of(y), found.expression().variables());
    assertFalse(found.toString().contains("exists"), found.toString());
  }

  @Test
  void widthsAreChecked() {
    assertEquals(32, x.sort().width());
    assertEquals("#xffffffff", word(-1).toString());
    assertThrows(IllegalArgumentException.class, () -> Sort.bitVector(0));
    assertThrows(IllegalArgumentException.class, () -> Sort.bitVector(65_537));
    assertThrows(IllegalArgumentException.class, () -> apply("bvadd", x, terms.bitVector(8, ONE)));
    assertThrows(IllegalArgumentException.class, () -> Operation.named("extract", 32, 0).apply(x));
    assertThrows(IllegalStateException.class, Sort.INT::width);
    assertThrows(IllegalStateException.class, x::unsignedValue);
  }
}

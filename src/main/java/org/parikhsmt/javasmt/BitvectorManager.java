package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.parikhsmt.Expression;
import org.parikhsmt.Operation;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.BitvectorFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

/** Bit-vectors. */
final class BitvectorManager implements BitvectorFormulaManager {
  private final Creator creator;

  BitvectorManager(Creator creator) {
    this.creator = creator;
  }

  private Expression apply(Operation operation, Formula... operands) {
    return operation.apply(Arrays.stream(operands).map(creator::unwrap).toList());
  }

  private BitvectorFormula word(String operator, BitvectorFormula... operands) {
    return Creator.wrapAs(apply(Operation.named(operator), operands));
  }

  private BitvectorFormula indexed(String operator, Formula operand, long... indices) {
    return Creator.wrapAs(apply(Operation.named(operator, indices), operand));
  }

  private BooleanFormula compare(String operator, BitvectorFormula a, BitvectorFormula b) {
    return Creator.wrapAs(apply(Operation.named(operator), a, b));
  }

  @Override
  public BitvectorFormula makeBitvector(int width, long value) {
    return makeBitvector(width, BigInteger.valueOf(value));
  }

  @Override
  public BitvectorFormula makeBitvector(int width, BigInteger value) {
    checkArgument(
        value.bitLength() <= (value.signum() < 0 ? width - 1 : width),
        "%s does not fit in %s bits",
        value,
        width);
    return Creator.wrapAs(creator.terms.bitVector(width, value));
  }

  @Override
  public BitvectorFormula makeBitvector(int width, IntegerFormula value) {
    return indexed("int_to_bv", value, width);
  }

  @Override
  public IntegerFormula toIntegerFormula(BitvectorFormula a, boolean signed) {
    return Creator.wrapAs(apply(Operation.named(signed ? "sbv_to_int" : "ubv_to_int"), a));
  }

  @Override
  public BitvectorFormula makeVariable(int width, String name) {
    return makeVariable(FormulaType.getBitvectorTypeWithSize(width), name);
  }

  @Override
  public BitvectorFormula makeVariable(FormulaType.BitvectorType type, String name) {
    return Creator.wrapAs(creator.variable(type, name));
  }

  @Override
  public int getLength(BitvectorFormula a) {
    return creator.unwrap(a).sort().width();
  }

  @Override
  public BitvectorFormula negate(BitvectorFormula a) {
    return word("bvneg", a);
  }

  @Override
  public BitvectorFormula add(BitvectorFormula a, BitvectorFormula b) {
    return word("bvadd", a, b);
  }

  @Override
  public BitvectorFormula subtract(BitvectorFormula a, BitvectorFormula b) {
    return word("bvsub", a, b);
  }

  @Override
  public BitvectorFormula multiply(BitvectorFormula a, BitvectorFormula b) {
    return word("bvmul", a, b);
  }

  @Override
  public BitvectorFormula divide(BitvectorFormula a, BitvectorFormula b, boolean signed) {
    return word(signed ? "bvsdiv" : "bvudiv", a, b);
  }

  @Override
  public BitvectorFormula smodulo(BitvectorFormula a, BitvectorFormula b) {
    return word("bvsmod", a, b);
  }

  @Override
  public BitvectorFormula remainder(BitvectorFormula a, BitvectorFormula b, boolean signed) {
    return word(signed ? "bvsrem" : "bvurem", a, b);
  }

  @Override
  public BooleanFormula equal(BitvectorFormula a, BitvectorFormula b) {
    return compare("=", a, b);
  }

  @Override
  public BooleanFormula greaterThan(BitvectorFormula a, BitvectorFormula b, boolean signed) {
    return compare(signed ? "bvsgt" : "bvugt", a, b);
  }

  @Override
  public BooleanFormula greaterOrEquals(BitvectorFormula a, BitvectorFormula b, boolean signed) {
    return compare(signed ? "bvsge" : "bvuge", a, b);
  }

  @Override
  public BooleanFormula lessThan(BitvectorFormula a, BitvectorFormula b, boolean signed) {
    return compare(signed ? "bvslt" : "bvult", a, b);
  }

  @Override
  public BooleanFormula lessOrEquals(BitvectorFormula a, BitvectorFormula b, boolean signed) {
    return compare(signed ? "bvsle" : "bvule", a, b);
  }

  @Override
  public BooleanFormula distinct(List<BitvectorFormula> operands) {
    return operands.isEmpty()
        ? Creator.wrap(creator.terms.and(List.of()))
        : Creator.wrapAs(apply(Operation.named("distinct"), operands.toArray(Formula[]::new)));
  }

  @Override
  public BitvectorFormula not(BitvectorFormula a) {
    return word("bvnot", a);
  }

  @Override
  public BitvectorFormula and(BitvectorFormula a, BitvectorFormula b) {
    return word("bvand", a, b);
  }

  @Override
  public BitvectorFormula or(BitvectorFormula a, BitvectorFormula b) {
    return word("bvor", a, b);
  }

  @Override
  public BitvectorFormula xor(BitvectorFormula a, BitvectorFormula b) {
    return word("bvxor", a, b);
  }

  @Override
  public BitvectorFormula shiftRight(
      BitvectorFormula a, BitvectorFormula distance, boolean signed) {
    return word(signed ? "bvashr" : "bvlshr", a, distance);
  }

  @Override
  public BitvectorFormula shiftLeft(BitvectorFormula a, BitvectorFormula distance) {
    return word("bvshl", a, distance);
  }

  @Override
  public BitvectorFormula rotateLeft(BitvectorFormula a, int distance) {
    return indexed("rotate_left", a, distance);
  }

  @Override
  public BitvectorFormula rotateLeft(BitvectorFormula a, BitvectorFormula distance) {
    return word("ext_rotate_left", a, distance);
  }

  @Override
  public BitvectorFormula rotateRight(BitvectorFormula a, int distance) {
    return indexed("rotate_right", a, distance);
  }

  @Override
  public BitvectorFormula rotateRight(BitvectorFormula a, BitvectorFormula distance) {
    return word("ext_rotate_right", a, distance);
  }

  @Override
  public BitvectorFormula concat(BitvectorFormula high, BitvectorFormula low) {
    return word("concat", high, low);
  }

  @Override
  public BitvectorFormula extract(BitvectorFormula a, int highest, int lowest) {
    return indexed("extract", a, highest, lowest);
  }

  @Override
  public BitvectorFormula extend(BitvectorFormula a, int bits, boolean signed) {
    return indexed(signed ? "sign_extend" : "zero_extend", a, bits);
  }
}

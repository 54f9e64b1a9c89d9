package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Sort;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.visitors.TraversalProcess;

/** Translates between JavaSMT's types and Parikh's sorts. */
final class Types {
  private final Map<String, Sort> enumerations = new HashMap<>();

  /** Notes the sorts of a formula that was parsed or copied, and throws if one has no type. */
  void admit(BoolTerm formula) {
    Traversal.descend(
        formula.expression(),
        term -> {
          admit(term.sort());
          return TraversalProcess.CONTINUE;
        });
  }

  private void admit(Sort sort) {
    of(sort);
    sort.parameters().forEach(this::admit);
    if (!sort.members().isEmpty()) {
      enumerations.putIfAbsent(sort.name(), sort);
    }
  }

  /**
   * Throws {@link IllegalArgumentException} for a declared sort, which a script may have brought.
   */
  static FormulaType<?> of(Sort sort) {
    if (sort.isDeclared()) {
      throw new IllegalArgumentException("JavaSMT has no type for the declared sort " + sort);
    } else if (sort.isArray()) {
      return FormulaType.getArrayType(of(sort.parameters().get(0)), of(sort.parameters().get(1)));
    } else if (sort.isBitVector()) {
      return FormulaType.getBitvectorTypeWithSize(sort.width());
    } else if (!sort.members().isEmpty()) {
      return FormulaType.getEnumerationType(sort.name(), new LinkedHashSet<>(sort.members()));
    }
    return sort.equals(Sort.BOOL)
        ? FormulaType.BooleanType
        : sort.equals(Sort.INT) ? FormulaType.IntegerType : FormulaType.RationalType;
  }

  /**
   * JavaSMT's enumerations are sets. So the first of each name fixes the order, whether it was
   * declared or parsed.
   */
  Sort sort(FormulaType<?> type) {
    if (type instanceof FormulaType.ArrayFormulaType<?, ?> array) {
      return Sort.array(sort(array.getIndexType()), sort(array.getElementType()));
    } else if (type instanceof FormulaType.EnumerationFormulaType enumeration) {
      Sort sort =
          enumerations.computeIfAbsent(
              enumeration.getName(),
              name -> Sort.enumeration(name, List.copyOf(enumeration.getElements())));
      checkArgument(
          enumeration.getElements().equals(Set.copyOf(sort.members())),
          "%s is already declared with %s",
          sort,
          sort.members());
      return sort;
    } else if (type instanceof FormulaType.BitvectorType word) {
      return Sort.bitVector(word.getSize());
    } else if (!type.isBooleanType() && !type.isNumeralType()) {
      throw Creator.unsupported("the type " + type);
    }
    return type.isBooleanType() ? Sort.BOOL : type.isIntegerType() ? Sort.INT : Sort.REAL;
  }
}

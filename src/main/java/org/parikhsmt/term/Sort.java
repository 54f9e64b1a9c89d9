package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.TooLarge;

/**
 * A sort: a name, applied to other sorts if it has parameters. Equal if they are spelt and defined
 * alike.
 */
public final class Sort {
  /** The theory that a sort belongs to. */
  public enum Kind {
    BOOL,
    INT,
    REAL,
    /** From {@code declare-sort}: some set that is not empty. */
    DECLARED,
    /** A datatype whose constructors take no arguments. */
    ENUMERATION,
    /** The bit-vectors of one width. */
    WORD,
    /** Its parameters are the sorts of its indices and of its elements. */
    ARRAY
  }

  public static final Sort BOOL = new Sort(Kind.BOOL, "Bool", List.of(), List.of(), TWO);
  public static final Sort INT = new Sort(Kind.INT, "Int", List.of(), List.of(), null);
  public static final Sort REAL = new Sort(Kind.REAL, "Real", List.of(), List.of(), null);

  /**
   * An array sort with more members than this has bits counts as infinite: no input could name them
   * all.
   */
  private static final int COUNTED_BITS = 64;

  /** The widest bit-vector. */
  public static final int MOST_BITS = 1 << 16;

  /** The sorts of the usual widths, made when the first is needed. */
  private static final class UsualWords {
    static final List<Sort> BY_WIDTH =
        IntStream.rangeClosed(1, 128).mapToObj(Sort::newWord).toList();
  }

  private final Kind kind;
  private final String name;
  private final List<Sort> parameters;
  private final List<String> constructors;
  private final @Nullable BigInteger size;
  private final String text;
  private final int traits;

  private Sort(
      Kind kind,
      String name,
      List<Sort> parameters,
      List<String> constructors,
      @Nullable BigInteger size) {
    this.kind = kind;
    this.name = name;
    this.parameters = parameters;
    this.constructors = constructors;
    this.size = size;
    StringBuilder out =
        new StringBuilder(
            kind == Kind.DECLARED || kind == Kind.ENUMERATION ? Printer.symbol(name) : name);
    for (Sort parameter : parameters) {
      out.append(' ').append(parameter.text);
    }
    text =
        kind == Kind.WORD
            ? "(_ BitVec " + width() + ")"
            : parameters.isEmpty() ? out.toString() : "(" + out + ")";
    traits =
        switch (kind) {
          case BOOL, INT -> 0;
          case REAL -> Trait.REAL.bit;
          case DECLARED -> Trait.DECLARED_SORT.bit;
          case ENUMERATION -> Trait.ENUMERATION.bit;
          case WORD -> Trait.WORD.bit;
          case ARRAY -> Trait.ARRAY.bit | index().traits | element().traits;
        };
  }

  public static Sort declared(String name, List<Sort> parameters) {
    return new Sort(Kind.DECLARED, name, List.copyOf(parameters), List.of(), null);
  }

  /** There must be at least one constructor. Their codes are their positions. */
  public static Sort enumeration(String name, List<String> constructors) {
    return new Sort(
        Kind.ENUMERATION,
        name,
        List.of(),
        List.copyOf(constructors),
        BigInteger.valueOf(constructors.size()));
  }

  /** Throws {@link SortException} for no bits, and {@link TooLarge} past {@link #MOST_BITS}. */
  public static Sort word(int width) {
    if (width < 1) {
      throw new SortException("a bit-vector must have at least one bit");
    } else if (width > MOST_BITS) {
      throw new TooLarge("a bit-vector has more than " + MOST_BITS + " bits");
    }
    return width <= UsualWords.BY_WIDTH.size()
        ? UsualWords.BY_WIDTH.get(width - 1)
        : newWord(width);
  }

  public static Sort word(BigInteger width) {
    return word(
        width.bitLength() < Integer.SIZE ? width.intValue() : width.signum() * Integer.MAX_VALUE);
  }

  private static Sort newWord(int width) {
    return new Sort(Kind.WORD, "BitVec", List.of(), List.of(), ONE.shiftLeft(width));
  }

  public static Sort array(Sort index, Sort element) {
    BigInteger values = element.size;
    BigInteger size =
        ONE.equals(values)
            ? ONE
            : values == null
                    || index.size == null
                    || index.size.doubleValue() * (values.bitLength() - 1) > COUNTED_BITS
                ? null
                : values.pow(index.size.intValueExact());
    return new Sort(Kind.ARRAY, "Array", List.of(index, element), List.of(), size);
  }

  /**
   * The integers that stand for this sort's members, from 0 up. It occurs only inside an array
   * sort, which has to know how many there are; the terms themselves are of sort Int.
   */
  public Sort codes() {
    return new Sort(Kind.INT, "Codes" + (size == null ? "" : size), List.of(), List.of(), size);
  }

  /** The sort of the terms that stand where an array sort has this one. */
  public Sort carrier() {
    return kind == Kind.INT ? INT : this;
  }

  public Kind kind() {
    return kind;
  }

  /** The outermost symbol, without quoting bars. */
  public String name() {
    return name;
  }

  public List<Sort> parameters() {
    return parameters;
  }

  /** Of an array sort. */
  public Sort index() {
    return parameters.get(0);
  }

  /** Of an array sort. */
  public Sort element() {
    return parameters.get(1);
  }

  /** The number of bits of a bit-vector. */
  public int width() {
    return requireNonNull(size).bitLength() - 1;
  }

  /** Those of an enumeration; none for any other sort. */
  public List<String> constructors() {
    return constructors;
  }

  /** The number of members; null if there is no end to them, or the sort does not say. */
  public @Nullable BigInteger size() {
    return size;
  }

  /** False for a code beyond those of a finite sort that is no array. */
  public boolean admits(BigInteger code) {
    return size == null || isArray() || (code.signum() >= 0 && code.compareTo(size) < 0);
  }

  /** Whether there is no end to its members, whatever the declared sorts are. */
  public boolean isEndless() {
    return size == null
        && switch (kind) {
          case INT -> equals(INT);
          case REAL -> true;
          case BOOL, DECLARED, ENUMERATION, WORD -> false;
          case ARRAY ->
              element().isEndless()
                  || (element().size != null && (index().size != null || index().isEndless()));
        };
  }

  /** All members of a sort that has a {@link #size}, which must be small. */
  public List<Value> members() {
    List<Value> members = new ArrayList<>();
    if (kind != Kind.ARRAY) {
      for (int code = 0; code < requireNonNull(size).intValueExact(); code++) {
        members.add(Value.of(this, BigInteger.valueOf(code)));
      }
      return members;
    }
    members.add(Value.of(this, ZERO));
    for (Value index : ONE.equals(size) ? List.<Value>of() : index().members()) {
      List<Value> shorter = List.copyOf(members);
      members.clear();
      shorter.forEach(
          array ->
              element()
                  .members()
                  .forEach(value -> members.add(((ArrayValue) array).store(index, value))));
    }
    return members;
  }

  /** Whether it is a sort of numbers or of bit-vectors. */
  public boolean isOrdered() {
    return isNumeric() || isWord();
  }

  public boolean isNumeric() {
    return kind == Kind.INT || kind == Kind.REAL;
  }

  public boolean isDeclared() {
    return kind == Kind.DECLARED;
  }

  public boolean isEnumeration() {
    return kind == Kind.ENUMERATION;
  }

  public boolean isWord() {
    return kind == Kind.WORD;
  }

  public boolean isArray() {
    return kind == Kind.ARRAY;
  }

  /** Whether every term of this sort has a trait. */
  public boolean has(Trait trait) {
    return (traits & trait.bit) != 0;
  }

  /** The {@link Trait}s of every term of this sort. */
  int traits() {
    return traits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Sort sort
            && kind == sort.kind
            && text.equals(sort.text)
            && constructors.equals(sort.constructors)
            && parameters.equals(sort.parameters));
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** As SMT-LIB writes it. */
  @Override
  public String toString() {
    return text;
  }
}

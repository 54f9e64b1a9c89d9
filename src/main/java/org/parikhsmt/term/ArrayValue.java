package org.parikhsmt.term;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An array that has one value, its fallback, at all but finitely many indices. Equal arrays are
 * written alike: no cell holds the fallback, and over a finite index sort the fallback is the
 * commonest value.
 */
public final class ArrayValue implements Value {
  public final Sort sort;
  public final Value fallback;
  private final @Nullable Cells cells;

  private ArrayValue(Sort sort, Value fallback, @Nullable Cells cells) {
    this.sort = sort;
    this.fallback = fallback;
    this.cells = cells;
  }

  public static ArrayValue constant(Sort sort, Value everywhere) {
    return new ArrayValue(sort, everywhere, null);
  }

  public Value select(Value index) {
    return requireNonNullElse(Cells.get(cells, index.codeAs(sort.index())), fallback);
  }

  public ArrayValue store(Value index, Value value) {
    ArrayValue result = with(index, value);
    BigInteger size = sort.index().size();
    boolean crowded =
        size != null
            && result.cells != null
            && size.compareTo(BigInteger.valueOf(2L * result.cells.count)) <= 0;
    return crowded ? result.onCommonest() : result;
  }

  private ArrayValue with(Value index, Value value) {
    return new ArrayValue(
        sort,
        fallback,
        Cells.put(cells, index.codeAs(sort.index()), value.equals(fallback) ? null : value));
  }

  /** Of several that are as common, the one with the least code. */
  private ArrayValue onCommonest() {
    List<Value> indices = sort.index().members();
    Map<Value, Integer> counts = new HashMap<>();
    indices.forEach(index -> counts.merge(select(index), -1, Integer::sum));
    Value commonest =
        Collections.min(
                counts.entrySet(),
                Map.Entry.<Value, Integer>comparingByValue()
                    .thenComparing(entry -> entry.getKey().codeAs(sort.element())))
            .getKey();
    ArrayValue result = commonest.equals(fallback) ? this : constant(sort, commonest);
    for (Value index : commonest.equals(fallback) ? List.<Value>of() : indices) {
      result = result.with(index, select(index));
    }
    return result;
  }

  /** The values that are not the fallback, by their indices, in the order of those codes. */
  public Map<Value, Value> cells() {
    Map<Value, Value> all = new LinkedHashMap<>();
    Cells.forEach(cells, (key, value) -> all.put(Value.of(sort.index(), key), value));
    return all;
  }

  /**
   * Visits the fallback, the indices and the cells with their sorts, and those of the arrays among
   * them.
   */
  public void forEachPart(BiConsumer<Sort, Value> visit) {
    BiConsumer<Sort, Value> deep =
        (own, value) -> {
          visit.accept(own, value);
          if (value instanceof ArrayValue inner) {
            inner.forEachPart(visit);
          }
        };
    deep.accept(sort.element(), fallback);
    cells()
        .forEach(
            (index, value) -> {
              deep.accept(sort.index(), index);
              deep.accept(sort.element(), value);
            });
  }

  /**
   * The codes of the fallback, and of each index and cell, each after its length. Zero everywhere
   * is zero.
   */
  @Override
  public BigInteger code() {
    List<byte[]> parts = new ArrayList<>(List.of(fallback.codeAs(sort.element()).toByteArray()));
    if (cells == null && fallback.codeAs(sort.element()).signum() == 0) {
      return ZERO;
    }
    Cells.forEach(
        cells,
        (key, value) ->
            parts.addAll(List.of(key.toByteArray(), value.codeAs(sort.element()).toByteArray())));
    ByteBuffer bytes =
        ByteBuffer.allocate(1 + parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum())
            .put((byte) 1);
    parts.forEach(part -> bytes.putInt(part.length).put(part));
    return new BigInteger(bytes.array());
  }

  static ArrayValue unpacked(Sort sort, BigInteger code) {
    ByteBuffer bytes = ByteBuffer.wrap(code.toByteArray()).position(1);
    Value fallback = Value.of(sort.element(), bytes.hasRemaining() ? next(bytes) : ZERO);
    Cells cells = null;
    while (bytes.hasRemaining()) {
      cells = Cells.put(cells, next(bytes), Value.of(sort.element(), next(bytes)));
    }
    return new ArrayValue(sort, fallback, cells);
  }

  private static BigInteger next(ByteBuffer bytes) {
    byte[] part = new byte[bytes.getInt()];
    bytes.get(part);
    return new BigInteger(part);
  }

  /** As stores over a constant array. */
  Expr term(Exprs exprs) {
    Expr term =
        exprs.apply(new ConstantArray(sort), List.of(), exprs.constant(sort.element(), fallback));
    for (Map.Entry<Value, Value> cell : cells().entrySet()) {
      term =
          exprs.apply(
              ArrayOp.STORE,
              List.of(),
              term,
              exprs.constant(sort.index(), cell.getKey()),
              exprs.constant(sort.element(), cell.getValue()));
    }
    return term;
  }

  /** The same on every run, which an enum constant's own hash is not. */
  static int hash(Value value) {
    return value instanceof Truth ? value.code().hashCode() : value.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArrayValue that
        && fallback.equals(that.fallback)
        && Cells.areEqual(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return 31 * hash(fallback) + (cells == null ? 0 : cells.hash);
  }
}

package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A few values on top of many others, so that a model can be changed without being copied. */
final class Overlay extends AbstractMap<Expr, BigInteger> {
  private final Map<Expr, BigInteger> base;
  private final Map<Expr, BigInteger> top;

  private Overlay(Map<Expr, BigInteger> base, Map<Expr, BigInteger> top) {
    this.base = base;
    this.top = top;
  }

  /** The old values must never change. Merging at the square root balances the two copies. */
  static Map<Expr, BigInteger> of(Map<Expr, BigInteger> old, Map<Expr, BigInteger> changes) {
    Overlay result =
        old instanceof Overlay under
            ? new Overlay(under.base, new HashMap<>(under.top))
            : new Overlay(old, new HashMap<>());
    result.top.putAll(changes);
    return result.top.size() > Math.sqrt(result.base.size()) ? result.merged() : result;
  }

  private Map<Expr, BigInteger> merged() {
    Map<Expr, BigInteger> all = new HashMap<>(base);
    all.putAll(top);
    return all;
  }

  @Override
  public @Nullable BigInteger get(@Nullable Object key) {
    BigInteger value = top.get(key);
    return value != null ? value : base.get(key);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Entry<Expr, BigInteger>> entrySet() {
    return Collections.unmodifiableMap(merged()).entrySet();
  }
}

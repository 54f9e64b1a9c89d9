package org.parikhsmt.fuzz.calls;

import java.util.List;

/**
 * What the same call gave on both backends.
 *
 * @param name what the trace calls it
 */
record Twin<T>(String name, T parikh, T z3) {
  /** Picks one half of a twin. */
  enum Side {
    PARIKH,
    Z3;

    <T> T of(Twin<T> twin) {
      return this == PARIKH ? twin.parikh : twin.z3;
    }

    <T> List<T> of(List<Twin<T>> twins) {
      return twins.stream().map(this::of).toList();
    }
  }

  @Override
  public String toString() {
    return name;
  }
}

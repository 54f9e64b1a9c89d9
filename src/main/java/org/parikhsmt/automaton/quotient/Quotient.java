package org.parikhsmt.automaton.quotient;

import java.util.List;
import java.util.Optional;
import org.parikhsmt.automaton.FastSearch;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

/**
 * The automaton modulo the lattice of some basic columns: Gomory's finite group, in which the other
 * columns must add up to b.
 *
 * <p>A single row brings its own basis, the least coefficient. For several rows the caller names
 * one, through {@link #overBasis}.
 */
public final class Quotient extends FastSearch {
  @Override
  public String name() {
    return "quotient";
  }

  @Override
  protected List<Plan> candidates(Trimmed system) {
    return Residues.of(system)
        .map(row -> List.of(priced(row.isComplete(), row.work(), row.bytes(), row)))
        .orElse(List.of());
  }

  /**
   * Prices the quotient by a basis, in the time of a determinant in machine words.
   *
   * <p>The outcome is empty if b is out of reach in the group, accepted if a shortest path to b
   * leaves every count in range, and otherwise undecided. Paths start with the other columns at
   * zero, so a caller whose vertex has one at its upper bound u does well to substitute u - x.
   *
   * @param basicColumns one column for each row
   * @return empty if the columns are dependent or their group is too large
   */
  public static Optional<Plan> overBasis(EquationSystem system, int[] basicColumns, Budget budget) {
    return Corner.of(system, basicColumns, budget)
        .map(corner -> new Quotient().priced(false, corner.work(), corner.bytes(), corner));
  }

  /**
   * The same with costs: Gomory's group problem, whose size does not depend on b at all. The basis
   * must be optimal for the relaxation with the other columns at zero. An accepted word is a
   * cheapest one.
   */
  public static Optional<Plan> cheapest(
      EquationSystem system, int[] basicColumns, LinearForm costs, Budget budget) {
    Optional<Corner> corner = Corner.of(system, basicColumns, budget);
    corner.ifPresent(weighted -> weighted.costs = costs);
    return corner.map(
        weighted -> new Quotient().priced(false, weighted.work(), weighted.bytes(), weighted));
  }
}

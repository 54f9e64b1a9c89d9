package org.parikhsmt.theory.difference;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.AtomOwner;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;

/**
 * Claims every atom for difference logic, provided that all are differences. If another kind of
 * atom shows up before it has claimed any, it withdraws and leaves them all to the later owners.
 */
public final class DifferenceAtoms implements AtomOwner {
  private final DifferenceTheory theory;
  private boolean withdrawn;
  private boolean outgrown;

  public DifferenceAtoms(DifferenceTheory theory) {
    this.theory = theory;
  }

  @Override
  public void begin(Query query) {
    theory.begin(query.budget());
  }

  @Override
  public void expect(LinearForm form, BigInteger bound) {
    if (!withdrawn
        && !DifferenceTheory.accepts(
            form.coefficientAt(0).signum() > 0 ? form : form.negate(), bound)) {
      withdraw();
    }
  }

  @Override
  public void expectDistinct(int[] variables, Budget budget) {
    withdraw();
  }

  private void withdraw() {
    withdrawn = true;
    outgrown |= !theory.isEmpty();
  }

  @Override
  public boolean isOutgrown() {
    return outgrown;
  }

  @Override
  public int claim(LinearForm form, BigInteger bound, Budget budget) {
    return withdrawn ? -1 : theory.atMost(form, bound);
  }

  @Override
  public boolean want(int literal) {
    if (!withdrawn) {
      theory.want(literal);
    }
    return !withdrawn;
  }

  /** The graph has one model for each assignment, so only the simplex can move a variable. */
  @Override
  public Spreading spread(int variable) {
    withdraw();
    return outgrown ? Spreading.STARTED : Spreading.NOT_MINE;
  }

  @Override
  public @Nullable BigInteger valueOf(int variable) {
    return withdrawn ? null : theory.valueOf(variable);
  }
}

package org.parikhsmt.theory.linear;

import java.math.BigInteger;
import org.parikhsmt.encode.AtomOwner;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;

/** Claims every atom for the simplex, and so comes last among the owners. */
public final class SimplexAtoms implements AtomOwner {
  private final LinearTheory theory;

  public SimplexAtoms(LinearTheory theory) {
    this.theory = theory;
  }

  @Override
  public void begin(Query query) {
    theory.begin(query);
  }

  @Override
  public int claim(LinearForm form, BigInteger bound, Budget budget) {
    return theory.atMost(form, Int.of(bound));
  }

  @Override
  public int claimReal(LinearForm form, Int bound) {
    return theory.atMost(form, bound);
  }

  @Override
  public boolean claimDistinct(int[] variables, BigInteger[] offsets, int guard, Budget budget) {
    theory.addDistinct(variables, offsets, guard);
    return true;
  }

  @Override
  public boolean want(int literal) {
    theory.want(literal);
    return true;
  }

  @Override
  public Spreading spread(int variable) {
    return theory.spread(variable) ? Spreading.STARTED : Spreading.UNCHANGED;
  }

  @Override
  public BigInteger valueOf(int variable) {
    return theory.valueOf(variable);
  }
}

package org.parikhsmt.theory.domain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.DOMAIN_LITERALS;
import static org.parikhsmt.tuning.Parameter.SMALL_DOMAIN;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.AtomOwner;
import org.parikhsmt.encode.TheoryAtoms;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.search.Cdcl;

/**
 * Claims the atoms whose variables all have few values, once a {@code distinct} has brought such
 * variables in. A variable may also occur in an atom that the next owner gets. The two owners then
 * share it: each of its bounds here is tied to the same bound there.
 */
public final class DomainAtoms implements AtomOwner {
  private final DomainTheory theory;
  private final AtomOwner next;
  private final TheoryAtoms atoms;
  private final Cdcl cdcl;
  private final boolean rowsToNext;

  /** The variables of the atoms that the next owner has. */
  private final Set<Integer> declined = new HashSet<>();

  /** The number of values of all small domains together. */
  private long values;

  /**
   * The next owner must claim every atom.
   *
   * @param rowsToNext whether it also gets a copy of each row that this one claims
   */
  public DomainAtoms(
      DomainTheory theory, AtomOwner next, TheoryAtoms atoms, Cdcl cdcl, boolean rowsToNext) {
    this.theory = theory;
    this.next = next;
    this.atoms = atoms;
    this.cdcl = cdcl;
    this.rowsToNext = rowsToNext;
  }

  @Override
  public void begin(Query query) {
    theory.begin(query.budget(), query.searches().contains("sweep"));
  }

  @Override
  public void expectDistinct(int[] variables, Budget budget) {
    makeSmall(variables, budget);
  }

  @Override
  public int claim(LinearForm form, BigInteger bound, Budget budget) {
    if (values == 0 || !makeSmall(form.variables(), budget) || !fitsWords(form)) {
      decline(form.variables(), budget);
      return -1;
    }
    int literal = theory.atMost(form, bound);
    if (form.size() > 1) {
      atoms.shape().noteDomainRow();
      if (rowsToNext) {
        decline(form.variables(), budget);
        equate(literal, next.claim(form, bound, budget));
      }
    }
    return literal;
  }

  @Override
  public boolean claimDistinct(int[] variables, BigInteger[] offsets, int guard, Budget budget) {
    if (!Arrays.stream(variables).allMatch(theory::has)) {
      decline(variables, budget);
      return false;
    }
    theory.addDistinct(
        variables, Arrays.stream(offsets).mapToLong(BigInteger::longValueExact).toArray(), guard);
    return true;
  }

  @Override
  public int equality(int variable, BigInteger value) {
    return theory.has(variable) ? theory.is(variable, value) : -1;
  }

  @Override
  public boolean want(int literal) {
    return false;
  }

  @Override
  public Spreading spread(int variable) {
    return theory.has(variable) ? Spreading.UNCHANGED : Spreading.NOT_MINE;
  }

  @Override
  public @Nullable BigInteger valueOf(int variable) {
    return theory.has(variable) ? theory.valueOf(variable) : null;
  }

  private boolean fitsWords(LinearForm form) {
    BigInteger width = ZERO;
    for (int i = 0; i < form.size(); i++) {
      width =
          width.add(form.coefficientAt(i).abs().multiply(theory.range(form.variableAt(i)).size()));
    }
    return width.bitLength() <= DomainTheory.MAX_BITS;
  }

  /** Whether all the variables have small domains, which they get now if they can. */
  private boolean makeSmall(int[] some, Budget budget) {
    Map<Integer, Range> fresh = new LinkedHashMap<>();
    long total = values;
    for (int variable : some) {
      if (!theory.has(variable)) {
        Range range = atoms.rangeOf(variable, budget);
        if (!range.isBounded()
            || range.least().bitLength() >= DomainTheory.MAX_BITS
            || range.size().compareTo(BigInteger.valueOf(budget.tuned(SMALL_DOMAIN))) > 0) {
          return false;
        }
        total += fresh.put(variable, range) == null ? range.size().longValue() : 0;
      }
    }
    if (total > budget.tuned(DOMAIN_LITERALS)) {
      return false;
    }
    if (!fresh.isEmpty()) {
      long before = values;
      atoms.log.onPop(() -> values = before);
      values = total;
    }
    fresh.forEach(
        (variable, range) -> {
          theory.addVariable(variable, range);
          if (declined.contains(variable)) {
            share(variable, budget);
          }
        });
    return true;
  }

  private void decline(int[] some, Budget budget) {
    for (int variable : some) {
      if (!declined.contains(variable)) {
        atoms.log.add(declined, variable);
        if (theory.has(variable)) {
          share(variable, budget);
        }
      }
    }
  }

  private void share(int variable, Budget budget) {
    LinearForm form = LinearForm.variable(variable);
    Range range = theory.range(variable);
    for (BigInteger bound = range.least().subtract(ONE);
        bound.compareTo(range.greatest()) <= 0;
        bound = bound.add(ONE)) {
      equate(theory.atMost(form, bound), next.claim(form, bound, budget));
    }
  }

  private void equate(int own, int other) {
    next.want(other);
    next.want(other ^ 1);
    cdcl.addClause(IntList.of(own ^ 1, other));
    cdcl.addClause(IntList.of(own, other ^ 1));
  }
}

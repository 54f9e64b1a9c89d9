package org.parikhsmt.theory.linear;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.simplex.Simplex;

/**
 * The atoms, by Boolean variable and by simplex variable. Those of one simplex variable are sorted
 * by bound, and neighbours are linked by binary clauses.
 */
final class Atoms {
  private final Simplex simplex;
  private final Cdcl cdcl;
  private final Map<LinearForm, Integer> slacks = new HashMap<>();
  private final List<List<Atom>> byVariable = new ArrayList<>();
  private final List<Atom> all = new ArrayList<>();
  private @Nullable Atom[] byLiteral = new Atom[16];

  Atoms(Simplex simplex, Cdcl cdcl) {
    this.simplex = simplex;
    this.cdcl = cdcl;
  }

  int count() {
    return all.size();
  }

  int addVariable(boolean real) {
    byVariable.add(new ArrayList<>(2));
    return real ? simplex.addReal() : simplex.addVariable();
  }

  /** The atom of a literal of either sign; null for a plain Boolean. */
  @Nullable Atom of(int literal) {
    return literal >> 1 < byLiteral.length ? byLiteral[literal >> 1] : null;
  }

  boolean isWhole(int literal) {
    return simplex.isWhole(requireNonNull(of(literal)).variable);
  }

  /** What a literal of any atom asserts. */
  Halfspace halfspace(int literal, Origin origin) {
    Atom atom = requireNonNull(of(literal));
    LinearForm form = simplex.form(atom.variable);
    return literal == atom.literal
        ? new Halfspace(form, atom.bound, origin)
        : new Halfspace(form.negate(), atom.successor.negate(), origin);
  }

  /** The same for an atom over integers. */
  Constraint constraint(int literal, Origin origin) {
    Atom atom = requireNonNull(of(literal));
    BigInteger bound = atom.boundOf(literal).toBig();
    return Constraint.of(
        simplex.form(atom.variable),
        literal == atom.literal ? Range.atMost(bound) : Range.atLeast(bound),
        origin);
  }

  /** The atom {@code form <= bound} of a canonical form. */
  Atom atMost(LinearForm form, Int bound) {
    if (form.size() == 1 && form.coefficientAt(0).equals(ONE)) {
      return atMost(form.variableAt(0), bound);
    }
    Integer slack = slacks.get(form);
    if (slack == null) {
      slack = simplex.addSlack(form);
      slacks.put(form, slack);
      byVariable.add(new ArrayList<>(2));
    }
    return atMost(slack, bound);
  }

  /**
   * The literal of an atom that the search introduces, which is wanted both ways.
   *
   * @param auxiliary whether a new atom is a branch or a cut, which the integer core need not see
   */
  int introduce(LinearForm form, Int bound, boolean auxiliary) {
    int before = count();
    Atom atom = atMost(form, bound);
    atom.auxiliary = auxiliary && (atom.auxiliary || count() > before);
    for (int literal : new int[] {atom.literal, atom.literal ^ 1}) {
      if (!atom.isWanted(literal) && cdcl.trail().value(literal) > 0) {
        cdcl.retract(literal);
      }
      atom.want(literal);
    }
    return atom.literal;
  }

  Atom get(int index) {
    return all.get(index);
  }

  private Atom atMost(int variable, Int bound) {
    List<Atom> sorted = byVariable.get(variable);
    int place = firstFrom(sorted, bound);
    Atom above = place < sorted.size() ? sorted.get(place) : null;
    if (above != null && above.bound.equals(bound)) {
      return above;
    }
    Atom below = place > 0 ? sorted.get(place - 1) : null;
    Atom atom =
        new Atom(
            variable, bound, simplex.isWhole(variable) ? Int.ONE : Int.DELTA, cdcl.newLiteral());
    if (atom.literal >> 1 >= byLiteral.length) {
      byLiteral = Arrays.copyOf(byLiteral, atom.literal);
    }
    byLiteral[atom.literal >> 1] = atom;
    all.add(atom);
    sorted.add(place, atom);
    assert (below == null || below.bound.compareTo(bound) < 0)
        && (above == null || bound.compareTo(above.bound) < 0);
    if (below != null) {
      cdcl.addClause(IntList.of(below.literal ^ 1, atom.literal));
    }
    if (above != null) {
      cdcl.addClause(IntList.of(atom.literal ^ 1, above.literal));
    }
    return atom;
  }

  /** The strongest literal that a bound on a variable implies, or -1. */
  int impliedBy(int variable, boolean upper, Int bound) {
    List<Atom> sorted = byVariable.get(variable);
    int place = firstFrom(sorted, bound) - (upper ? 0 : 1);
    return place < 0 || place == sorted.size() ? -1 : sorted.get(place).literal ^ (upper ? 0 : 1);
  }

  /** The position of the first atom whose bound is not below this one. */
  private static int firstFrom(List<Atom> sorted, Int bound) {
    int low = 0;
    for (int high = sorted.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted.get(middle).bound.compareTo(bound) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Removes the latest atoms and simplex variables. */
  void truncate(int atoms, int variables) {
    while (all.size() > atoms) {
      Atom atom = all.remove(all.size() - 1);
      byLiteral[atom.literal >> 1] = null;
      List<Atom> sorted = byVariable.get(atom.variable);
      sorted.remove(firstFrom(sorted, atom.bound));
    }
    for (int variable = simplex.size() - 1; variable >= variables; variable--) {
      slacks.remove(simplex.definition(variable));
      byVariable.remove(variable);
    }
    simplex.truncate(variables);
  }
}

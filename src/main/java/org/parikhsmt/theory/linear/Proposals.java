package org.parikhsmt.theory.linear;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.BitSet;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.Query;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Theory.Finding;
import org.parikhsmt.search.Trail;
import org.parikhsmt.simplex.Simplex;

/**
 * The integer core, and with it the automaton, in place of the simplex. The core proposes a point,
 * the decisions follow it, and the clauses judge it. Only the facts of level 0, and the literals
 * that the clauses have forced against some proposal, go into the next system. So hard equations
 * reach the automaton with their variables still free, and a refutation names few literals.
 */
final class Proposals {
  private final Simplex simplex;
  private final Atoms atoms;
  private final Cdcl cdcl;
  private final Candidates candidates;
  private final Query query;

  /** The literals that the core is shown. The set only grows, so the search ends. */
  private final BitSet shown = new BitSet();

  private BigInteger[] point;

  /** The atoms before this one are assigned. */
  private int cursor;

  Proposals(Simplex simplex, Atoms atoms, Cdcl cdcl, Candidates candidates, Query query) {
    this.simplex = simplex;
    this.atoms = atoms;
    this.cdcl = cdcl;
    this.candidates = candidates;
    this.query = query;
    point = new BigInteger[0];
  }

  BigInteger valueOf(int variable) {
    return variable < point.length ? point[variable] : ZERO;
  }

  /** The literal of an atom that holds at the proposed point. */
  private int following(Atom atom) {
    LinearForm form = simplex.form(atom.variable);
    query.budget().spend(form.cost());
    return atom.literal ^ (form.valueAt(this::valueOf).compareTo(atom.bound.toBig()) <= 0 ? 0 : 1);
  }

  /** Atoms are decided before all else, which then cannot force one needlessly. */
  int suggest() {
    while (cursor < atoms.count() && cdcl.trail().value(atoms.get(cursor).literal) != 0) {
      cursor++;
    }
    return cursor < atoms.count() ? following(atoms.get(cursor)) : -1;
  }

  void backtrack() {
    cursor = 0;
  }

  Finding settle(IntList conflict) {
    Trail trail = cdcl.trail();
    for (BitSet violated = violatedVariables();
        !violated.isEmpty();
        violated = violatedVariables()) {
      BitSet more = (BitSet) shown.clone();
      for (int i = 0; i < atoms.count(); i++) {
        Atom atom = atoms.get(i);
        if (violated.get(atom.variable) || trail.levelOf(atom.literal) == 0) {
          more.set(atom.literal ^ (trail.value(atom.literal) > 0 ? 0 : 1));
        }
      }
      Feasibility decision = candidates.decide(more::get, query);
      boolean grown = !more.equals(shown);
      shown.or(more);
      Finding finding = candidates.report(decision, conflict, query);
      if (!(decision instanceof Feasibility.Feasible feasible)) {
        return finding;
      }
      point = feasible.point();
      if (grown) {
        cdcl.rewind();
        return Finding.REFINED;
      }
    }
    return Finding.CONSISTENT;
  }

  /** The simplex variables on which the trail asks for a bound that the point breaks. */
  private BitSet violatedVariables() {
    BitSet violated = new BitSet();
    for (int i = 0; i < atoms.count(); i++) {
      int denied = following(atoms.get(i)) ^ 1;
      if (cdcl.trail().value(denied) > 0 && atoms.get(i).isWanted(denied)) {
        violated.set(atoms.get(i).variable);
      }
    }
    return violated;
  }
}

package org.parikhsmt.theory.linear;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Decision;
import org.parikhsmt.integer.Query;
import org.parikhsmt.integer.Strategy;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Theory;
import org.parikhsmt.search.Trail;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.tuning.SelfChecks;

/** Linear integer arithmetic for the search: bounds on the trail go to the simplex. */
public final class LinearTheory implements Theory {

  private record Scope(int atoms, int variables) {}

  private final Trail trail;
  private final Simplex simplex;
  private final Cdcl cdcl;
  private final Atoms atoms;
  private final LemmaChecker checker;
  private final RowPropagation propagation;
  private final Deque<Scope> scopes = new ArrayDeque<>();

  /** For each asserted bound: the simplex's mark before it, and its position on the trail. */
  private final IntList asserted = new IntList();

  private Query query;
  private Integrality integrality;
  private int head;

  /** The strategy and the tuning must stay the same for the life of this object. */
  public LinearTheory(Cdcl cdcl, Query query) {
    this.query = query;
    this.cdcl = cdcl;
    trail = cdcl.trail();
    simplex = new Simplex(query.budget());
    atoms = new Atoms(simplex, cdcl);
    checker = new LemmaChecker(atoms);
    propagation = new RowPropagation(simplex, atoms, trail, checker, query.budget().tuning());
    integrality = new Integrality(simplex, atoms, cdcl, checker, query);
  }

  /** Starts on another query. */
  public void begin(Query next) {
    query = next;
    simplex.use(next.budget());
    integrality = new Integrality(simplex, atoms, cdcl, checker, next);
  }

  public long pivots() {
    return simplex.pivots();
  }

  public int addVariable() {
    return atoms.addVariable();
  }

  /** The literal for {@code form <= bound}; the form must have content 1. */
  public int atMost(LinearForm form, BigInteger bound) {
    return atoms.atMost(form, Int.of(bound)).literal;
  }

  /** Declares that the input relies on an atom's literal. Others need not reach the simplex. */
  public void want(int literal) {
    Atom atom = requireNonNull(atoms.of(literal));
    atom.auxiliary = false;
    atom.want(literal);
  }

  @Override
  public void push() {
    scopes.push(new Scope(atoms.count(), simplex.size()));
  }

  @Override
  public void pop() {
    Scope scope = scopes.pop();
    atoms.truncate(scope.atoms(), scope.variables());
  }

  /** The value of a variable in the model just found. */
  public BigInteger valueOf(int variable) {
    return integrality.decision instanceof Decision.Feasible feasible
        ? feasible.values().get(variable)
        : simplex.floor(variable).toBig();
  }

  /** What the integer core made of the latest candidate; null if it was not asked. */
  public @Nullable Decision lastDecision() {
    return integrality.decision;
  }

  @Override
  public boolean propagate(IntList conflict) {
    if (query.strategy() != Strategy.AUTO) {
      return true;
    }
    boolean consistent = true;
    for (; consistent && head < trail.size(); head++) {
      int literal = trail.literalAt(head);
      Atom atom = atoms.of(literal);
      // A fact of level 0 is only read once, and may become wanted later.
      if (atom != null && (atom.isWanted(literal) || trail.level() == 0)) {
        asserted.add(simplex.bounds().mark());
        asserted.add(head);
        consistent =
            simplex.assertBound(
                atom.variable, literal == atom.literal, atom.boundOf(literal), literal);
      }
    }
    if (!consistent || !simplex.check()) {
      assert !SelfChecks.ON
          || checker.sumsToFalse(simplex.conflict(), simplex::conflictCoefficient);
      conflict.addAll(simplex.conflict());
      return false;
    }
    propagation.run(query.budget());
    return true;
  }

  @Override
  public void explain(int literal, IntList causes) {
    propagation.explain(requireNonNull(atoms.of(literal)), causes);
  }

  @Override
  public Finding complete(IntList conflict) {
    return integrality.settle(conflict);
  }

  /** Deciding an atom the way the simplex already has it costs no pivot. */
  @Override
  public int prefer(int literal, boolean keepIfFree) {
    Atom atom = atoms.of(literal);
    if (atom == null
        || query.strategy() != Strategy.AUTO
        || (keepIfFree && !atom.isWanted(literal))) {
      return literal;
    }

    return simplex.nearest(atom.variable).compareTo(atom.bound) <= 0
        ? atom.literal
        : atom.literal ^ 1;
  }

  @Override
  public void backtrack(int position) {
    head = Math.min(head, position);
    while (!asserted.isEmpty() && asserted.last() >= position) {
      asserted.pop();
      simplex.bounds().backtrack(asserted.pop());
    }
    propagation.backtrack(position);
  }
}

package org.parikhsmt.theory.linear;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.Query;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Theory;
import org.parikhsmt.search.Trail;
import org.parikhsmt.simplex.RationalPoint;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.term.Sort;
import org.parikhsmt.tuning.SelfChecks;

/** Linear arithmetic for the search: bounds on the trail go to the simplex. */
public final class LinearTheory implements Theory {

  private record Scope(int atoms, int variables, int distincts) {}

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
  private final List<WideDistinct> distincts = new ArrayList<>();

  /** Variables that had better differ. */
  private final BitSet spread = new BitSet();

  private final Candidates candidates;
  private Integrality integrality;

  /** Null unless the integer core takes the place of the simplex. */
  private @Nullable Proposals proposals;

  private final boolean propose;
  private int head;

  /** The values of the reals in the model just found; null until one is asked for. */
  private @Nullable RationalPoint point;

  /**
   * The tuning must stay the same for the life of this object.
   *
   * @param propose whether to use {@link Proposals}
   */
  public LinearTheory(Cdcl cdcl, Query query, boolean propose) {
    this.propose = propose;
    this.query = query;
    this.cdcl = cdcl;
    trail = cdcl.trail();
    simplex = new Simplex(query.budget());
    atoms = new Atoms(simplex, cdcl);
    checker = new LemmaChecker(atoms, simplex);
    propagation = new RowPropagation(simplex, atoms, trail, checker, query.budget().tuning());
    candidates = new Candidates(simplex, atoms, trail, checker);
    integrality = new Integrality(simplex, atoms, cdcl, checker, candidates, query);
    begin(query);
  }

  /** Starts on another query. */
  public void begin(Query next) {
    query = next;
    simplex.use(next.budget());
    integrality = new Integrality(simplex, atoms, cdcl, checker, candidates, next);
    candidates.decision = null;
    proposals = propose ? new Proposals(simplex, atoms, cdcl, candidates, next) : null;
  }

  public long pivots() {
    return simplex.pivots();
  }

  public int addVariable(Sort sort) {
    return atoms.addVariable(sort.equals(Sort.REAL));
  }

  /** The literal for {@code form <= bound}; over integers, the form must have content 1. */
  public int atMost(LinearForm form, Int bound) {
    return atoms.atMost(form, bound).literal;
  }

  /** What a literal of an atom says. */
  public Constraint constraint(int literal) {
    return atoms.constraint(literal, Origin.NONE);
  }

  /**
   * Declares that the input relies on an atom's literal. Others need not reach the simplex. A
   * literal of another theory is ignored.
   */
  public void want(int literal) {
    Atom atom = atoms.of(literal);
    if (atom != null) {
      atom.auxiliary = false;
      atom.want(literal);
    }
  }

  /** While the guard holds, the variables plus their offsets all differ. No two terms are equal. */
  public void addDistinct(int[] variables, BigInteger[] offsets, int guard) {
    distincts.add(new WideDistinct(variables, offsets, guard));
  }

  /**
   * Moves the variable off the values of others like it, where that is harmless; false if it does
   * already.
   */
  public boolean spread(int variable) {
    boolean fresh = !spread.get(variable);
    spread.set(variable);
    return fresh;
  }

  @Override
  public void push() {
    scopes.push(new Scope(atoms.count(), simplex.size(), distincts.size()));
  }

  @Override
  public void pop() {
    Scope scope = scopes.pop();
    atoms.truncate(scope.atoms(), scope.variables());
    spread.clear(scope.variables(), Math.max(scope.variables(), spread.length()));
    distincts.subList(scope.distincts(), distincts.size()).clear();
  }

  /** The code of a variable's value in the model just found. */
  public BigInteger valueOf(int variable) {
    if (proposals != null) {
      return proposals.valueOf(variable);
    }
    if (candidates.decision instanceof Feasibility.Feasible feasible) {
      return feasible.values().get(variable);
    } else if (simplex.isWhole(variable)) {
      return simplex.floor(variable).toBig();
    }
    point = point != null ? point : new RationalPoint(simplex);
    return point.value(variable).codeAs(Sort.REAL);
  }

  /** What the integer core made of the latest candidate; null if it was not asked. */
  public @Nullable Feasibility lastDecision() {
    return candidates.decision;
  }

  @Override
  public boolean propagate(IntList conflict) {
    if (propose) {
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
    point = null;
    Finding finding;
    if (proposals != null) {
      finding = proposals.settle(conflict);
    } else {
      candidates.decision = null;
      if (!spread.isEmpty()) {
        BigInteger[] offsets = new BigInteger[spread.cardinality()];
        Arrays.fill(offsets, ZERO);
        WideDistinct.spread(spread.stream().toArray(), offsets, simplex, query.budget());
      }
      for (WideDistinct distinct : distincts) {
        distinct.spread(simplex, trail, query.budget());
      }
      finding = integrality.settle(conflict);
    }
    for (int i = 0; finding == Finding.CONSISTENT && i < distincts.size(); i++) {
      finding =
          distincts.get(i).split(this::valueOf, atoms, cdcl, query.budget())
              ? Finding.REFINED
              : finding;
    }
    return finding;
  }

  @Override
  public int suggest(long conflicts) {
    return proposals == null ? -1 : proposals.suggest();
  }

  /** Deciding an atom the way the simplex already has it costs no pivot. */
  @Override
  public int prefer(int literal, boolean keepIfFree) {
    Atom atom = atoms.of(literal);
    if (atom == null || propose || (keepIfFree && !atom.isWanted(literal))) {
      return literal;
    }

    int order =
        simplex.isWhole(atom.variable)
            ? simplex.nearest(atom.variable).compareTo(atom.bound)
            : simplex.compare(atom.variable, atom.bound);
    return order <= 0 ? atom.literal : atom.literal ^ 1;
  }

  @Override
  public void backtrack(int position) {
    head = Math.min(head, position);
    while (!asserted.isEmpty() && asserted.last() >= position) {
      asserted.pop();
      simplex.bounds().backtrack(asserted.pop());
    }
    propagation.backtrack(position);
    if (proposals != null) {
      proposals.backtrack();
    }
  }
}

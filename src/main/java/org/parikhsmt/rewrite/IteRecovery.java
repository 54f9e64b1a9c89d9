package org.parikhsmt.rewrite;

import static org.parikhsmt.tuning.Parameter.RECOVERY_CANDIDATES;
import static org.parikhsmt.tuning.Parameter.RECOVER_ITES;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * For inputs whose generator has flattened each {@code ite} into two clauses, as translations of
 * programs do: turns {@code c => x = a} and {@code not c => x = b} into {@code x = ite(c, a, b)},
 * so that {@link VariableElimination} can remove x.
 */
public final class IteRecovery implements Pass {
  /** The clause at a position of the facts, and the equation that it makes hold. */
  private record Branch(int position, Expr equation) {}

  private final Workbench bench;

  public IteRecovery(Workbench bench) {
    this.bench = bench;
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    if (!bench.tuning.isOn(RECOVER_ITES)) {
      return goal;
    }
    Matching matching = new Matching(goal.facts(), budget);
    for (int position = 0; position < goal.facts().size(); position++) {
      matching.read(position);
    }
    matching.facts.removeIf(fact -> fact.op() == Op.TRUE);
    return goal.withFacts(matching.facts);
  }

  private final class Matching {
    final List<Expr> facts;
    private final Budget budget;
    private final Leaves leaves = new Leaves();
    private final Map<Fact, List<Branch>> byCondition = new HashMap<>();
    private final Set<Expr> defined = new HashSet<>();
    private final BitSet joined = new BitSet();

    Matching(List<Expr> facts, Budget budget) {
      this.facts = new ArrayList<>(facts);
      this.budget = budget;
    }

    void read(int position) {
      Fact clause = Fact.of(facts.get(position));
      List<Fact> denied = clause.formula().arity() == 2 ? clause.negated().conjuncts() : List.of();
      for (int i = 0; i < denied.size() && !joined.get(position); i++) {
        Fact consequence = denied.get(1 - i).negated();
        if (consequence.isEquation()) {
          match(denied.get(i), new Branch(position, consequence.formula()));
        }
      }
    }

    private void match(Fact condition, Branch branch) {
      List<Branch> opposite = byCondition.getOrDefault(condition.negated(), List.of());
      int first = Math.max(0, opposite.size() - bench.tuning.get(RECOVERY_CANDIDATES));
      for (int k = opposite.size() - 1; k >= first && !joined.get(branch.position()); k--) {
        Branch other = opposite.get(k);
        if (!joined.get(other.position())) {
          join(
              condition.formula(),
              condition.truth() ? branch : other,
              condition.truth() ? other : branch);
        }
      }
      byCondition.computeIfAbsent(condition, c -> new ArrayList<>()).add(branch);
    }

    private void join(Expr condition, Branch then, Branch otherwise) {
      Affine first = difference(then.equation());
      Affine second = difference(otherwise.equation());
      for (int i = first.form().size() - 1; i >= 0; i--) {
        int leaf = first.form().variableAt(i);
        Expr variable = leaves.get(leaf);
        Affine a = bench.isOpen(variable) ? first.solvedFor(leaf) : null;
        Affine b = a == null ? null : second.solvedFor(leaf);
        if (a != null && b != null && defined.add(variable)) {
          Exprs exprs = bench.exprs;
          Expr choice =
              exprs.apply(Op.ITE, condition, leaves.term(a, exprs), leaves.term(b, exprs));
          facts.set(Math.min(then.position(), otherwise.position()), exprs.bool(true));
          facts.set(
              Math.max(then.position(), otherwise.position()),
              exprs.apply(Op.EQ, variable, choice));
          joined.set(then.position());
          joined.set(otherwise.position());
          return;
        }
      }
    }

    private Affine difference(Expr equation) {
      return leaves.difference(equation.arg(0), equation.arg(1), budget);
    }
  }
}

package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Interpolation;
import org.parikhsmt.NoAnswerException;
import org.parikhsmt.Operator;
import org.parikhsmt.Reason;
import org.parikhsmt.Result;
import org.parikhsmt.Solver;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/** The prover that interpolates. A handle is an object that equals no other. */
final class InterpolatingProver extends ProverAdapter<Object>
    implements InterpolatingProverEnvironment<Object> {
  private record Cut(Set<Object> first, BoolTerm interpolant) {}

  private final Interpolation interpolation;

  /** The handle of each assertion in force. */
  private final List<Object> handles = new ArrayList<>();

  /**
   * The latest binary interpolants whose first parts include one another, by the sizes of those.
   */
  private final NavigableMap<Integer, Cut> cuts = new TreeMap<>();

  InterpolatingProver(
      ContextAdapter context,
      Creator creator,
      Solver solver,
      List<ProverOptions> options,
      Interpolation interpolation) {
    super(context, creator, solver, options);
    this.interpolation = interpolation;
  }

  @Override
  public Object addConstraint(BooleanFormula constraint) {
    add(constraint);
    Object handle = new Object();
    handles.add(handle);
    cuts.clear();
    return handle;
  }

  @Override
  public void pop() {
    super.pop();
    handles.subList(solver().assertions().size(), handles.size()).clear();
  }

  @Override
  Result attempt(List<BoolTerm> assumptions) throws InterruptedException {
    cuts.clear();
    return super.attempt(assumptions);
  }

  /**
   * Clients ask for the cuts of a path one by one, and expect a sequence, as one proof would give.
   * So each interpolant is sought between those of the nearest cuts before and after it.
   */
  @Override
  public BooleanFormula getInterpolant(Collection<Object> handlesOfFirst)
      throws SolverException, InterruptedException {
    Map<Object, BoolTerm> formulas = formulas(List.of(handlesOfFirst));
    Set<Object> first = new HashSet<>(handlesOfFirst);
    if (!cuts.values().stream()
        .allMatch(cut -> cut.first.containsAll(first) || first.containsAll(cut.first))) {
      cuts.clear();
    }
    Cut before = value(cuts.floorEntry(first.size()));
    Cut after = value(cuts.ceilingEntry(first.size()));
    List<BoolTerm> left = new ArrayList<>(before == null ? List.of() : List.of(before.interpolant));
    List<BoolTerm> right =
        new ArrayList<>(after == null ? premises() : List.of(after.interpolant.not()));
    formulas.forEach(
        (handle, formula) -> {
          if ((before == null || !before.first.contains(handle))
              && (after == null || after.first.contains(handle))) {
            (first.contains(handle) ? left : right).add(formula);
          }
        });
    BoolTerm a = creator.terms.and(left);
    BoolTerm b = creator.terms.and(right);
    boolean settled = a.operator() == Operator.FALSE || (before != null && before.equals(after));
    BooleanFormula found = answer(() -> List.of(settled ? a : interpolation.between(a, b))).get(0);
    cuts.put(first.size(), new Cut(first, creator.unwrap(found)));
    return found;
  }

  private static @Nullable Cut value(Map.@Nullable Entry<Integer, Cut> entry) {
    return entry == null ? null : entry.getValue();
  }

  @Override
  public List<BooleanFormula> getSeqInterpolants(List<? extends Collection<Object>> parts)
      throws SolverException, InterruptedException {
    return getTreeInterpolants(parts, new int[parts.size()]);
  }

  @Override
  public List<BooleanFormula> getTreeInterpolants(
      List<? extends Collection<Object>> parts, int[] starts)
      throws SolverException, InterruptedException {
    Map<Object, BoolTerm> rest = formulas(parts);
    List<BoolTerm> formulas =
        parts.stream()
            .map(part -> creator.terms.and(part.stream().map(rest::get).toList()))
            .toList();
    parts.forEach(part -> part.forEach(rest::remove));
    List<BoolTerm> background = Stream.concat(rest.values().stream(), premises().stream()).toList();
    return answer(() -> interpolation.withBackground(background).tree(formulas, starts));
  }

  /** The assertions by handle. A variable that has been assumed has its value in them. */
  private Map<Object, BoolTerm> formulas(List<? extends Collection<Object>> listed) {
    List<BoolTerm> assertions = solver().assertions();
    Map<Expression, Expression> values = assumedValues();
    Map<Object, BoolTerm> formulas = new LinkedHashMap<>();
    for (int i = 0; i < handles.size(); i++) {
      formulas.put(handles.get(i), valued(assertions.get(i), values));
    }
    for (Collection<Object> part : listed) {
      for (Object handle : part) {
        checkArgument(
            formulas.containsKey(handle), "%s is no handle of an assertion in force", handle);
      }
    }
    return formulas;
  }

  /** What the assumptions say beyond those values. */
  private List<BoolTerm> premises() {
    Map<Expression, Expression> values = assumedValues();
    return assumed.stream().map(assumption -> valued(assumption, values)).toList();
  }

  private Map<Expression, Expression> assumedValues() {
    Map<Expression, Expression> values = new HashMap<>();
    for (BoolTerm assumption : assumed) {
      boolean positive = assumption.operator() != Operator.NOT;
      Expression atom = (positive ? assumption : assumption.not()).expression();
      if (atom.isVariable()) {
        values.put(atom, creator.terms.bool(positive).expression());
      }
    }
    return values;
  }

  private static BoolTerm valued(BoolTerm formula, Map<Expression, Expression> values) {
    return values.isEmpty() ? formula : formula.expression().substitute(values).asBool();
  }

  private List<BooleanFormula> answer(Supplier<List<BoolTerm>> question)
      throws SolverException, InterruptedException {
    checkState(
        isRefuted(),
        "there is no interpolant: the current constraints have not been found unsatisfiable");
    try {
      return question.get().stream().map(Creator::wrap).toList();
    } catch (NoAnswerException e) {
      if (e.reason() == Reason.CANCELLED) {
        throw context.interruption();
      }
      throw new SolverException("Parikh gave no interpolant: " + e.getMessage(), e);
    }
  }
}

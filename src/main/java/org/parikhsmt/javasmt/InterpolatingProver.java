package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Interpolation;
import org.parikhsmt.NoAnswerException;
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
  private final Interpolation interpolation;

  /** The handle of each assertion in force. */
  private final List<Object> handles = new ArrayList<>();

  private List<BoolTerm> assumed = List.of();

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
    return handle;
  }

  @Override
  public void pop() {
    super.pop();
    handles.subList(solver().assertions().size(), handles.size()).clear();
  }

  @Override
  Result attempt(List<BoolTerm> assumptions) throws InterruptedException {
    assumed = List.copyOf(assumptions);
    return super.attempt(assumptions);
  }

  @Override
  public BooleanFormula getInterpolant(Collection<Object> first)
      throws SolverException, InterruptedException {
    Map<Object, BoolTerm> rest = formulas();
    BoolTerm part = take(first, rest);
    BoolTerm others = creator.terms.and(unlisted(rest));
    return answer(() -> List.of(interpolation.between(part, others))).get(0);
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
    Map<Object, BoolTerm> rest = formulas();
    List<BoolTerm> formulas = new ArrayList<>();
    parts.forEach(part -> formulas.add(take(part, rest)));
    return answer(() -> interpolation.withBackground(unlisted(rest)).tree(formulas, starts));
  }

  private Map<Object, BoolTerm> formulas() {
    List<BoolTerm> assertions = solver().assertions();
    Map<Object, BoolTerm> formulas = new LinkedHashMap<>();
    for (int i = 0; i < handles.size(); i++) {
      formulas.put(handles.get(i), assertions.get(i));
    }
    return formulas;
  }

  /** The conjunction of some assertions, which leave the map. */
  private BoolTerm take(Collection<Object> part, Map<Object, BoolTerm> rest) {
    List<BoolTerm> conjuncts = new ArrayList<>();
    for (Object handle : new LinkedHashSet<>(part)) {
      BoolTerm formula = rest.remove(handle);
      checkArgument(
          formula != null, "%s is in two parts, or no handle of an assertion in force", handle);
      conjuncts.add(formula);
    }
    return creator.terms.and(conjuncts);
  }

  private List<BoolTerm> unlisted(Map<Object, BoolTerm> rest) {
    return Stream.concat(rest.values().stream(), assumed.stream()).toList();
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

package org.parikhsmt;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.parikhsmt.interpolate.Interpolator;
import org.parikhsmt.interpolate.PartTree;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.term.Expr;

/**
 * Finds Craig interpolants. For formulas A and B that cannot both hold, an interpolant follows from
 * A, contradicts B, and has only the variables and functions that the two share.
 *
 * <pre>{@code
 * BoolTerm even = Interpolation.of(terms).between(y.eq(x.times(2)), y.eq(z.times(2).plus(1)));
 * }</pre>
 *
 * <p>Immutable, and safe for any thread. Each question starts its work afresh, and throws {@link
 * NoAnswerException} at a limit or if the formulas can hold together.
 */
public final class Interpolation {
  private final Terms terms;
  private final SolverOptions options;
  private final List<Expr> background;
  private final boolean checked;

  private Interpolation(
      Terms terms, SolverOptions options, List<Expr> background, boolean checked) {
    this.terms = terms;
    this.options = options;
    this.background = background;
    this.checked = checked;
  }

  /**
   * Starts with no background and the default options.
   *
   * @param terms where the formulas will come from
   * @return an object to ask
   */
  public static Interpolation of(Terms terms) {
    return new Interpolation(requireNonNull(terms), SolverOptions.defaults(), List.of(), false);
  }

  /**
   * Sets the engine and the limits of each question.
   *
   * @param options the new options
   * @return a changed copy
   */
  public Interpolation withOptions(SolverOptions options) {
    return new Interpolation(terms, requireNonNull(options), background, checked);
  }

  /**
   * Assumes formulas on both sides of every cut. Their symbols count as shared.
   *
   * @param formulas the whole background
   * @return a changed copy
   */
  public Interpolation withBackground(Collection<BoolTerm> formulas) {
    return new Interpolation(terms, options, unwrap(formulas), checked);
  }

  /**
   * Has each interpolant verified before it is given, by one more check for each part.
   *
   * @param checked whether to verify
   * @return a changed copy
   */
  public Interpolation withChecks(boolean checked) {
    return new Interpolation(terms, options, background, checked);
  }

  /**
   * Interpolates two formulas.
   *
   * @param first what implies the result
   * @param second what contradicts it
   * @return the interpolant
   */
  public BoolTerm between(BoolTerm first, BoolTerm second) {
    return sequence(List.of(first, second)).get(0);
  }

  /**
   * Interpolates at each cut of a sequence. Each interpolant follows from the one before it and the
   * part between them, and the last contradicts the last part.
   *
   * @param parts one or more formulas
   * @return one interpolant fewer
   * @throws IllegalArgumentException if there is no part
   */
  public List<BoolTerm> sequence(List<BoolTerm> parts) {
    return solve(PartTree.sequence(unwrap(parts), background));
  }

  /**
   * Interpolates a tree. Each node's interpolant follows from its part and the interpolants of its
   * children, and at the root those contradict each other.
   *
   * @param parts the formula of each node, children before their parent
   * @param starts for each node, the position of the first node of its subtree
   * @return an interpolant for each node but the root
   * @throws IllegalArgumentException if the starts do not describe one tree
   */
  public List<BoolTerm> tree(List<BoolTerm> parts, int... starts) {
    return solve(new PartTree(unwrap(parts), Arrays.stream(starts).boxed().toList(), background));
  }

  private List<Expr> unwrap(Collection<BoolTerm> formulas) {
    return formulas.stream().map(terms::unwrap).toList();
  }

  private List<BoolTerm> solve(PartTree tree) {
    synchronized (terms.exprs) {
      Workshop shop = options.workshop(terms.exprs);
      return NoAnswerException.guarded(() -> Interpolator.interpolate(shop, tree, checked)).stream()
          .map(interpolant -> new BoolTerm(terms, interpolant))
          .toList();
    }
  }
}

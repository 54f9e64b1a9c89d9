package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Range;

/** {@code lower <= form <= upper} over the integers; a null side is absent. */
public record Constraint(
    LinearForm form, @Nullable BigInteger lower, @Nullable BigInteger upper, Origin origin) {

  public static Constraint of(LinearForm form, Range range, Origin origin) {
    return new Constraint(form, range.lower(), range.upper(), origin);
  }

  /** {@code term >= 0}. */
  public static Constraint nonNegative(Affine term, Origin origin) {
    return new Constraint(term.form(), term.constant().negate(), null, origin);
  }

  /** {@code term = 0}. */
  public static Constraint zero(Affine term, Origin origin) {
    BigInteger value = term.constant().negate();
    return new Constraint(term.form(), value, value, origin);
  }

  public Range range() {
    return new Range(lower, upper);
  }

  public boolean isEquation() {
    return lower != null && lower.equals(upper);
  }

  public boolean admits(BigInteger value) {
    return (lower == null || lower.compareTo(value) <= 0)
        && (upper == null || value.compareTo(upper) <= 0);
  }

  /** Whether the sides alone rule out every value that the form can take. */
  public boolean isContradiction() {
    return form.size() == 0 ? !admits(ZERO) : lower != null && !admits(lower);
  }

  /** The value between the sides that is closest to the wanted one. */
  public BigInteger nearest(BigInteger wanted) {
    return range().nearest(wanted);
  }

  public Constraint withForm(LinearForm other) {
    return new Constraint(other, lower, upper, origin);
  }

  /** This constraint together with another on the same form. */
  public Constraint intersect(Constraint other) {
    boolean raises = other.lower != null && (lower == null || other.lower.compareTo(lower) > 0);
    boolean lowers = other.upper != null && (upper == null || other.upper.compareTo(upper) < 0);
    if (!raises && !lowers) {
      return this;
    }
    boolean replaces = (raises || lower == null) && (lowers || upper == null);
    return new Constraint(
        form,
        raises ? other.lower : lower,
        lowers ? other.upper : upper,
        replaces ? other.origin : origin.intersect(other.origin));
  }

  /** The same sides around another term, with the origin of the result. */
  public Constraint on(Affine term, Origin because) {
    return new Constraint(
        term.form(),
        lower == null ? null : lower.subtract(term.constant()),
        upper == null ? null : upper.subtract(term.constant()),
        because);
  }

  /** The equivalent constraint with coprime coefficients, the first of them positive. */
  public Constraint normalised(Budget budget) {
    BigInteger content = form.content(budget);
    if (content.signum() == 0 || content.equals(ONE)) {
      return this;
    }
    return of(form.dividedBy(content), range().dividedBy(content), origin.dividedBy(content));
  }
}

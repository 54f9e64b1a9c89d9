package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Integers;

/** {@code lower <= form <= upper} over the integers; a null side is absent. */
public record Constraint(
    LinearForm form, @Nullable BigInteger lower, @Nullable BigInteger upper, Origin origin) {

  /** {@code term >= 0}. */
  public static Constraint nonNegative(Affine term, Origin origin) {
    return new Constraint(term.form(), term.constant().negate(), null, origin);
  }

  /** {@code term = 0}. */
  public static Constraint zero(Affine term, Origin origin) {
    BigInteger value = term.constant().negate();
    return new Constraint(term.form(), value, value, origin);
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
    BigInteger value = lower == null ? wanted : wanted.max(lower);
    return upper == null ? value : value.min(upper);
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
        replaces ? other.origin : origin.and(other.origin));
  }

  /** The same sides around another term, which follows from {@code because} as well. */
  public Constraint on(Affine term, Origin because) {
    return new Constraint(
        term.form(),
        lower == null ? null : lower.subtract(term.constant()),
        upper == null ? null : upper.subtract(term.constant()),
        origin.and(because));
  }

  /** The equivalent constraint with coprime coefficients, the first of them positive. */
  public Constraint normalised() {
    BigInteger content = form.content();
    if (content.signum() == 0 || content.equals(ONE)) {
      return this;
    }
    BigInteger low = content.signum() > 0 ? lower : upper;
    BigInteger high = content.signum() > 0 ? upper : lower;
    return new Constraint(
        form.dividedBy(content),
        low == null ? null : Integers.ceilDiv(low, content),
        high == null ? null : Integers.floorDiv(high, content),
        origin);
  }
}

package org.parikhsmt.term;

/** A term is well sorted, but beyond what the solver can decide or evaluate. */
public final class Unsupported extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The subterm at fault. */
  public final transient Expr culprit;

  /** What it is, in words. */
  public final String construct;

  public Unsupported(Expr culprit, String construct) {
    super(outside(construct), null, false, false);
    this.culprit = culprit;
    this.construct = construct;
  }

  public static Unsupported quantifier(Expr quantified) {
    return new Unsupported(quantified, "the quantifier '" + quantified.builtin().symbol() + "'");
  }

  /** The message that refuses a construct. */
  public static String outside(String construct) {
    return construct + " is outside linear integer arithmetic";
  }
}

package org.parikhsmt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.parikhsmt.proof.dag.ProofPrinter;
import org.parikhsmt.proof.dag.ProofStep;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;

/**
 * A proof that some formulas cannot all hold, in the format RESOLUTE as SMTInterpol 2.5-1242 checks
 * it. It is immutable, and has no unproved step.
 */
public final class Proof {
  private final List<Expr> formulas;
  private final ProofStep root;

  Proof(List<Expr> formulas, ProofStep root) {
    this.formulas = formulas;
    this.root = root;
  }

  /**
   * States what is proved, as the first of the checker's two files.
   *
   * @return a script that asserts the formulas, assumptions included, and asks for a proof
   */
  public String script() {
    StringBuilder text =
        new StringBuilder("(set-option :produce-proofs true)\n(set-logic QF_UFLIA)\n");
    text.append(Printer.declarations(formulas));
    formulas.forEach(formula -> text.append("(assert ").append(formula).append(")\n"));
    return text.append("(check-sat)\n(get-proof)\n").toString();
  }

  /**
   * Writes the second of those files: the line {@code unsat}, and the proof on one more.
   *
   * @param out where to write
   * @throws IOException if that fails
   */
  public void writeTo(Appendable out) throws IOException {
    ProofPrinter.print(root, out.append("unsat\n"));
    out.append('\n');
  }

  /** What {@link #writeTo} writes. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    try {
      writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}

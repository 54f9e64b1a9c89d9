package org.parikhsmt.smtlib.parse;

import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/** Finds the place to blame for a term that is not linear. */
final class NonLinear {
  private NonLinear() {}

  /** Points at the innermost written symbol whose term holds the first offending operator. */
  static ScriptException refusal(Expr root, Map<Expr, Token> sources, Chunk chunk, Token first) {
    Token place = first;
    Expr culprit = root;
    for (Expr inner = root; inner != null; ) {
      culprit = inner;
      place = sources.getOrDefault(culprit, place);
      inner = null;
      for (int i = culprit.arity() - 1; i >= 0; i--) {
        inner = culprit.arg(i).isLinear() ? inner : culprit.arg(i);
      }
    }
    String symbol = culprit.op().symbol();
    String construct =
        culprit.op() == Op.MUL
            ? "non-linear multiplication ('*' of two terms that are not constant)"
            : "non-linear division ('" + symbol + "' by a term that is not constant)";
    boolean direct = place.getText().equals(symbol);
    return chunk.refused(
        place, Theories.outside(construct + (direct ? "" : " in " + Text.name(place.getText()))));
  }
}
